import { listMembers } from "../../../lib/api/members.ts";
import { Card, Paging, Table } from "../../pages/components.tsx";
import { Field } from "../../pages/forms.tsx";
import type { SignedInVisit } from "../../pages/page.ts";
import { Standing } from "../member_parts.tsx";

export async function showList(visit: SignedInVisit): Promise<Response> {
  const { t, query } = visit;
  const text = query("text");
  const { members, ...cursors } = await visit.api.call(listMembers, {
    text,
    after: query("after"),
    before: query("before"),
  });
  const now = visit.register.now();
  return visit.show({
    title: t.navigation.members,
    body: (
      <Card>
        <form class="row" role="search">
          <Field name="text" type="search" label={t.membership.searchLabel} value={text} />
          <button type="submit">{t.common.search}</button>
        </form>
        <Table
          label={t.navigation.members}
          rows={members.map(({ member }) => member)}
          empty={t.membership.noMatches}
          columns={[
            { label: t.fields.fullname, cell: (member) => member.fullname },
            { label: t.fields["primary-email"], cell: (member) => member["primary-email"] },
            { label: t.fields.domicile, cell: (member) => member.domicile },
            {
              label: t.membership.standing,
              cell: (member) => <Standing member={member} now={now} />,
            },
          ]}
        />
        <Paging url={visit.url} {...cursors} />
      </Card>
    ),
  });
}
