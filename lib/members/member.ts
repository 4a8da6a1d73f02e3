import { isAddress } from "../email_address.ts";
import type { Phrase } from "../i18n/messages.ts";
import { Refusal } from "../i18n/refusal.ts";

/** A person in the register. Fields other than these are kept as given. */
export interface Member {
  /** The full name, and the only field that is required. */
  fullname: string;
  /** Where sign-in links and invoices go. Members may share an address. */
  "primary-email"?: string;
  /** The years for which the fee is paid. */
  "years-paid"?: number[];
  /** Who the member signs in as. The register sets it with the first address, for good. */
  "subject-id"?: string;
  /** The home municipality. */
  domicile?: string;
  /** The association's own number, which no two members share. */
  "member-number"?: string | number;
  /** Such as "ordinary" or "honorary". */
  "member-type"?: string;
  /** Which fee the member is billed. */
  "fee-class"?: string;
  /** A telephone number. */
  phone?: string;
  /** A postal address, which may have several lines. */
  address?: string;
  /** The language of pages and mail, such as "fi". */
  language?: string;
  /** The first day of membership, such as "2025-12-31". */
  joined?: string;
  /** The day on which the membership ends. */
  left?: string;
  /** The association's extra fields. */
  [field: string]: unknown;
}

type Check = (value: unknown, field: string) => Phrase | undefined;

const text = (limit: number): Check => (value, field) =>
  typeof value === "string" && value.length <= limit
    ? undefined
    : (t) => t.members.notText(field, limit);

const line: Check = (value, field) =>
  text(200)(value, field) ??
    (/\p{Cc}/u.test(value as string) ? (t) => t.members.notOneLine(field) : undefined);

const date: Check = (value, field) =>
  typeof value === "string" && isDate(value) ? undefined : (t) => t.members.badDate(field);

const CHECKS: Record<string, Check> = {
  "fullname": line,
  "member-number": (value, field) => Number.isSafeInteger(value) ? undefined : line(value, field),
  "primary-email": (value) =>
    typeof value === "string" && isAddress(value) ? undefined : (t) => t.members.badAddress,
  "phone": text(200),
  "address": text(1000),
  "domicile": line,
  "language": line,
  "member-type": line,
  "fee-class": line,
  "joined": date,
  "left": date,
  "years-paid": (value) =>
    Array.isArray(value) && value.every(isYear) ? undefined : (t) => t.members.badYears,
};

/** The fields that the register gives a meaning to and people fill in, in the order shown. */
export const STANDARD_FIELDS: readonly string[] = Object.keys(CHECKS);

/** Tells whether `value` is a four-digit whole number. */
export function isYear(value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 1000 && value <= 9999;
}

/** Tells whether `text` is a day of the calendar, written as 2025-12-31. */
export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

/**
 * Checks that `value` is a member, and returns it unchanged.
 *
 * @throws {EffiregError} with code `invalid_field` and the field at fault.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseMember } from "@effireg/effireg/members";
 *
 * assert.equal(parseMember({ fullname: "Elli Esimerkki" }).fullname, "Elli Esimerkki");
 * assert.throws(
 *   () => parseMember({ fullname: "Elli Esimerkki", "years-paid": ["2025"] }),
 *   { code: "invalid_field", field: "years-paid" },
 * );
 * ```
 */
export function parseMember(value: unknown): Member {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new Refusal((t) => t.members.notAnObject, { code: "invalid_body" });
  }
  const member = value as Member;
  const name: unknown = member.fullname ?? "";
  if (typeof name === "string" && name.trim() === "") {
    throw new Refusal((t) => t.members.nameMissing, { code: "invalid_field", field: "fullname" });
  }
  for (const field of STANDARD_FIELDS) {
    const fault = member[field] === undefined ? undefined : CHECKS[field](member[field], field);
    if (fault) throw new Refusal(fault, { code: "invalid_field", field });
  }
  return member;
}

/** Tells whether the member has paid the fee for `year`. */
export function hasPaid(member: Member, year: number): boolean {
  return member["years-paid"]?.includes(year) ?? false;
}

/** Tells whether the membership has not ended by `day`, written as 2025-12-31. */
export function isCurrent(member: Member, day: string): boolean {
  return member.left === undefined || member.left > day;
}

/** The names of the fields that differ between two versions of a member. */
export function changedFields(before: Partial<Member>, after: Partial<Member>): string[] {
  const fields = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...fields].filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
}
