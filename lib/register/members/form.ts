/** A member as the texts of a form, and the way back. */
import { cellText } from "../../formats/tables/table.ts";
import type { Field } from "../core/member/fields.ts";
import { type Member, RARE_FIELDS, STANDARD_FIELDS, withValues } from "../core/member/member.ts";
import { readTyped } from "./typed.ts";
import { mergeYears } from "./years.ts";

/** By field, in the order shown. A blank stands for no value. */
export type FormTexts = ReadonlyMap<string, string>;

const LONGEST_TEXT = 2000;
const LONGEST_SHOWN = 200;

/** The standard fields, the association's, and the member's own that a form can carry whole. */
export function textsOf(member: Partial<Member>, fields: readonly Field[]): FormTexts {
  const values = new Map(Object.entries(member));
  const texts = new Map<string, string>();
  const usual = STANDARD_FIELDS.filter((field) => !RARE_FIELDS.includes(field));
  for (const field of [...usual, ...fields.map(({ name }) => name), ...values.keys()]) {
    const { type = "text" } = fields.find(({ name }) => name === field) ?? {};
    const value = values.get(field) ?? "";
    const text = textOf(
      field,
      type !== "text" && typeof value !== "object" ? String(value) : value,
    );
    if (text !== undefined) texts.set(field, text);
  }
  return texts;
}

/** The texts of `after` that are not as they were `before`. A field that has gone is blank. */
export function differences(before: FormTexts, after: FormTexts): FormTexts {
  return new Map(
    [...new Set([...after.keys(), ...before.keys()])]
      .map((field) => [field, after.get(field) ?? ""] as const)
      .filter(([field, text]) => text !== (before.get(field) ?? "")),
  );
}

/** The member with `edits` made. Every other field stays exactly as it was. */
export function withEdits(
  member: Partial<Member>,
  edits: FormTexts,
  defined: readonly Field[] = [],
  seasonStart = 1,
): Member {
  return withValues(
    member,
    [...edits].map((
      [field, text],
    ) => [field, text === "" ? undefined : readTyped(field, text, defined, seasonStart)]),
  );
}

/** As a browser would send it back, so that a field that nobody touched does not look edited. */
function textOf(field: string, value: unknown): string | undefined {
  if (field === "years-paid") return Array.isArray(value) ? mergeYears(value).join(", ") : "";
  if (field === "member-number" || field === "standing-reference") value = String(value);
  if (field === "subject-id" || typeof value !== "string" || /\p{Cc}/u.test(field)) {
    return undefined;
  }
  const text = value.replace(/\r\n?/g, "\n").trim();
  const survives = text.length <= LONGEST_TEXT && (field + text).isWellFormed() &&
    !text.includes("\0");
  return survives ? text : undefined;
}

/** Any value on one short line, for a report. */
export function valueText(value: unknown): string {
  const isPlainList = Array.isArray(value) && value.every((item) => typeof item !== "object");
  const text = isPlainList ? value.join(", ") : cellText(value);
  return text.length <= LONGEST_SHOWN ? text : `${text.slice(0, LONGEST_SHOWN).toWellFormed()}…`;
}
