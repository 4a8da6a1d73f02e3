/** The controls of the member form, and reading them back. */
import type { JSX } from "preact";
import { z } from "zod";
import { formatLanguage } from "../../../lib/i18n/format.ts";
import { Refusal } from "../../../lib/i18n/refusal.ts";
import { LANGUAGES } from "../../../lib/i18n/language.ts";
import type { FieldList } from "../../../lib/register/fields/api.ts";
import type { FormTexts } from "../../../lib/register/members/form.ts";
import { useMessages } from "../../ui/context.ts";
import { controlNameOf, FieldControl, ListedControl } from "../../ui/field_control.tsx";
import { Field, Hidden, Select } from "../../ui/forms.tsx";
import { fieldLabel } from "../../ui/member_parts.tsx";
import type { SignedInVisit } from "../../ui/page.ts";

const TYPES = new Map<string, "email" | "tel" | "date">([
  ["primary-email", "email"],
  ["phone", "tel"],
  ["joined", "date"],
  ["left", "date"],
]);

/** `stored` is sent back unseen, to tell later what was edited here and what by someone else. */
export function MemberFields(
  { stored, edits, list }: { stored: FormTexts; edits?: FormTexts; list: FieldList },
): JSX.Element {
  const shown = [...new Map([...stored, ...edits ?? []])];
  return (
    <>
      <Hidden
        name="stored"
        value={JSON.stringify(shown.map(([field]) => [field, stored.get(field) ?? ""]))}
      />
      {shown.map(([field, text]) => <Control key={field} field={field} text={text} list={list} />)}
    </>
  );
}

/** What the form was made from, and what it now says. */
export function readFields(
  { form }: SignedInVisit,
): { stored: FormTexts; typed: FormTexts } {
  const stored = new Map(storedEntries(form.raw("stored")));
  const typed = [...stored].map(([field, text]) =>
    [field, form.has(controlNameOf(field)) ? form.text(controlNameOf(field)) : text] as const
  );
  return { stored, typed: new Map(typed) };
}

function storedEntries(json: string): [string, string][] {
  try {
    return z.array(z.tuple([z.string(), z.string()])).parse(JSON.parse(json || "[]"));
  } catch (cause) {
    throw new Refusal((t) => t.common.forgedForm, { code: "invalid_body", cause });
  }
}

function Control(
  { field, text, list }: { field: string; text: string; list: FieldList },
): JSX.Element {
  const t = useMessages();
  const definition = list.fields.find(({ name, isDefined }) => isDefined && name === field);
  if (definition) return <FieldControl field={definition} text={text} />;
  const hints = new Map([
    ["primary-email", t.admin.emailHint],
    ["years-paid", t.admin.yearsHint],
    ["left", t.admin.leftHint],
  ]);
  if (list.automaticNumbers && !text) hints.set("member-number", t.ownFields.numberIsGiven);
  const control = { name: controlNameOf(field), label: fieldLabel(t, field), value: text };
  if (field === "language") {
    const options = [...new Set(["", ...LANGUAGES, text])]
      .map((code) => ({ value: code, label: formatLanguage(t, code) || t.admin.noLanguage }));
    return <Select {...control} options={options} />;
  }
  if (field === "member-type" || field === "fee-class") {
    return <ListedControl field={field} text={text} list={list} />;
  }
  return (
    <Field
      {...control}
      hint={hints.get(field)}
      // Browsers refuse or rewrite an email address that has other letters than ASCII.
      type={/[^ -~]/.test(text) ? "text" : TYPES.get(field)}
      rows={field === "address" || text.includes("\n") ? 2 : undefined}
      required={field === "fullname"}
      autocomplete="off"
    />
  );
}
