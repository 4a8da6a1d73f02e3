/** Adding a member, and editing one while someone else may be doing the same. */
import type { JSX } from "preact";
import { dayOf } from "../../../lib/base/time.ts";
import type { Member } from "../../../lib/register/core/member/member.ts";
import { type FieldList, listFields } from "../../../lib/register/fields/api.ts";
import { changeTie, type Household, readHousehold } from "../../../lib/register/households/api.ts";
import {
  differences,
  type FormTexts,
  textsOf,
  withEdits,
} from "../../../lib/register/members/form.ts";
import { Badge, Card, Table } from "../../ui/components.tsx";
import { useMessages } from "../../ui/context.ts";
import { SaveOrCancel } from "../../ui/form_parts.tsx";
import { Form, Hidden } from "../../ui/forms.tsx";
import { fieldLabel } from "../../ui/member_parts.tsx";
import { type Fault, type Page, page, type SignedInVisit } from "../../ui/page.ts";
import { HOUSEHOLDS } from "../households/list.tsx";
import { MemberFields, readFields } from "./fields.tsx";

export const editPages: Page[] = [
  page("GET", "/members/new", ["show", "super", "create"], showNew),
  page("POST", "/members/new", ["show", "super", "create"], add, { onFault: showNew }),
  page("GET", "/members/:id/edit", ["show", "super", "update"], showEdit),
  page("POST", "/members/:id/edit", ["show", "super", "update"], save, { onFault: showEdit }),
];

/** A field that only some members have, from an import, is offered for those members alone. */
async function formFields({ api, association }: SignedInVisit): Promise<FieldList> {
  const list = await api.call(listFields, {});
  return {
    ...list,
    fields: list.fields.filter(({ name, isDefined }) =>
      isDefined || association.extraFields.includes(name)
    ),
  };
}

async function edited(
  visit: SignedInVisit,
  member: Partial<Member>,
  edits: FormTexts,
): Promise<Member> {
  const { fields, seasonStart } = await formFields(visit);
  return withEdits(member, edits, fields.filter(({ isDefined }) => isDefined), seasonStart);
}

async function showNew(visit: SignedInVisit, fault?: Fault): Promise<Response> {
  const { t } = visit;
  const list = await formFields(visit);
  const household = await householdAsked(visit);
  const texts = textsOf(
    { joined: dayOf(visit.register.now()), address: household?.address },
    list.fields,
  );
  return visit.show({
    title: t.admin.addMember,
    fault,
    body: (
      <Card>
        <Form class="grid">
          <Hidden name="household" value={household?.id} />
          <MemberFields stored={texts} list={list} />
          <SaveOrCancel
            label={t.admin.addMember}
            back={household ? `${HOUSEHOLDS}/${household.id}` : "/members"}
          />
        </Form>
      </Card>
    ),
  });
}

/** The household that the new member is to join, if the form was opened from its page. */
async function householdAsked({ api, form, query }: SignedInVisit): Promise<Household | undefined> {
  const id = form.text("household") || query("household");
  return id ? await api.call(readHousehold, { id }) : undefined;
}

async function add(visit: SignedInVisit): Promise<Response> {
  const household = await householdAsked(visit);
  const { id } = await visit.api.createMember(
    await edited(visit, {}, readFields(visit).typed),
  );
  if (!household) return visit.redirect(`/members/${id}`, visit.t.admin.added);
  await visit.api.call(changeTie, { id: household.id, person: id, place: "resident" });
  return visit.redirect(`${HOUSEHOLDS}/${household.id}`, visit.t.admin.added);
}

/** After a refusal the form has the member as they are now, with what was typed on top. */
async function showEdit(visit: SignedInVisit, fault?: Fault): Promise<Response> {
  const { t, form } = visit;
  const list = await formFields(visit);
  const { id, revision, member } = await visit.api.getMember(visit.param("id"));
  const now = textsOf(member, list.fields);
  const { stored, typed } = readFields(visit);
  const mine = differences(stored, typed);
  const isOvertaken = fault !== undefined && form.text("revision") !== revision;
  return visit.show({
    title: t.admin.editTitle({ name: member.fullname }),
    fault,
    body: (
      <>
        {isOvertaken && <Conflict before={stored} theirs={differences(stored, now)} mine={mine} />}
        <Card>
          {/* Under a new name, or it would be filled in as it was sent, and undo their changes. */}
          <Form class="grid" name={revision}>
            <Hidden name="revision" value={revision} />
            <MemberFields stored={now} edits={mine} list={list} />
            <SaveOrCancel back={`/members/${id}`} />
          </Form>
        </Card>
      </>
    ),
  });
}

async function save(visit: SignedInVisit): Promise<Response> {
  const { api, form } = visit;
  const { id, member } = await api.getMember(visit.param("id"));
  const { stored, typed } = readFields(visit);
  const edits = differences(stored, typed);
  if (edits.size > 0) {
    await api.updateMember({
      id,
      revision: form.text("revision"),
      member: await edited(visit, member, edits),
    });
  }
  return visit.redirect(`/members/${id}`, visit.t.common.saved);
}

function Conflict(
  { before, theirs, mine }: Record<"before" | "theirs" | "mine", FormTexts>,
): JSX.Element {
  const t = useMessages();
  const blank = <span class="muted">{t.admin.blank}</span>;
  const yours = (field: string): JSX.Element => {
    const text = mine.get(field);
    if (text === undefined) return <span class="muted">{t.admin.untouched}</span>;
    const clashes = text !== theirs.get(field);
    return <>{text || blank} {clashes && <Badge tone="warning">{t.admin.replacesTheirs}</Badge>}</>;
  };
  return (
    <Card title={t.admin.conflictTitle}>
      <p>{t.admin.conflictHelp}</p>
      <Table
        label={t.admin.conflictTitle}
        rows={[...theirs.keys()]}
        empty={t.admin.conflictUnseen}
        columns={[
          { label: t.admin.field, cell: (field) => fieldLabel(t, field) },
          { label: t.admin.before, cell: (field) => before.get(field) || blank },
          { label: t.admin.theirs, cell: (field) => theirs.get(field) || blank },
          { label: t.admin.yours, cell: yours },
        ]}
      />
    </Card>
  );
}
