/** A member's fields as people type them: in a spreadsheet, a form or a command. */
import { dayOf } from "../../base/time.ts";
import { type DateOrder, readDate } from "../../formats/tables/dates.ts";
import type { Phrase } from "../../i18n/messages.ts";
import { Refusal } from "../../i18n/refusal.ts";
import { type Field, misfitOf } from "../core/member/fields.ts";
import { foldName } from "../core/member/names.ts";
import { mergeYears, readYears } from "./years.ts";

/** What copying from a page or a chat brings along unseen. Joiners belong in some names. */
const UNSEEN = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

const LANGUAGE_NAMES: [code: string, names: RegExp][] = [
  ["fi", /^(?:fin?|finnish|suomi|finska|finnisch)$/i],
  ["sv", /^(?:sv|swe|swedish|ruotsi|svenska|schwedisch)$/i],
  ["en", /^(?:eng?|english|englanti|engelska|englisch)$/i],
];

export function withoutUnseen(text: string): string {
  return text.replace(UNSEEN, "").trim();
}

/** The address in `mailto:…` or `Name <…>`, and the name. */
export function readMailbox(text: string): { address: string; name?: string } {
  const [, name, inner] = /^([^<>@]*|"[^"]*")\s*<([^<>]*)>[;,]?$/.exec(text) ?? [];
  const address = (inner ?? text).replace(/^mailto:|\p{Cf}|[;,.]$/giu, "").trim();
  return {
    address,
    name: name?.replace(/^\s*["']|["']\s*$/g, "").trim().replace(/.*@.*/, "") || undefined,
  };
}

export function readLanguage(text: string): string {
  return LANGUAGE_NAMES.find(([, names]) => names.test(text))?.[0] ?? text;
}

/** A date, or a year alone for its first day of joining or last of leaving. */
export function readDay(
  text: string,
  field: "joined" | "left",
  order?: DateOrder,
): ReturnType<typeof readDate> {
  const [, year] = /^((?:19|20)\d\d)(?:[.,]0+)?$/.exec(text) ?? [];
  return year
    ? { date: year + (field === "joined" ? "-01-01" : "-12-31"), assumed: true }
    : readDate(text, order);
}

/** "1 200,5" and "1200.5" alike. "1,200" could be either of two numbers, and is neither. */
export function readNumber(text: string): number | undefined {
  const bare = text.replace(/\s/g, "").replace(/^\u2212/, "-")
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC"));
  // With both marks, the first can only part thousands.
  const [, mark] = /^[-+]?\d{1,3}([.,])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+$/.exec(bare) ?? [];
  if (!mark && /^[-+]?[1-9]\d{0,2},\d{3}$/.test(bare)) return undefined;
  const plain = mark ? bare.replaceAll(mark, "") : bare;
  return /^[-+]?\d{1,15}(?:[.,]\d{1,15})?(?:e[-+]?\d\d?)?$/i.test(plain)
    ? Number(plain.replace(",", "."))
    : undefined;
}

export function readYesOrNo(text: string): boolean | undefined {
  if (/^(?:1|x|y|yes|true|k|kyllä|tosi|j|ja|sant|wahr|[✓✔☑✅]\ufe0f?)$/iu.test(text.trim())) {
    return true;
  }
  return /^(?:0|n|no|false|e|ei|epätosi|nej|falskt|nein|falsch)$/iu.test(text.trim())
    ? false
    : undefined;
}

/** What a cell or a typed text is as a value of a defined field, or why it is none. */
export function readValue(
  field: Field,
  given: unknown,
  order?: DateOrder,
): { value: unknown; assumed?: boolean } | { problem: Phrase } {
  if (!misfitOf(field, given)) return { value: given };
  const isPlain = ["string", "number", "boolean"].includes(typeof given);
  const text = isPlain ? withoutUnseen(String(given)) : undefined;
  if (text !== undefined && field.type === "date") {
    const reading = readDate(text, order);
    if ("problem" in reading) return reading;
    // Two digits may put a birth in the future.
    const isUnborn = field.name === "birth-date" && reading.assumed &&
      reading.date > dayOf(Date.now());
    const date = isUnborn ? parseInt(reading.date) - 100 + reading.date.slice(4) : reading.date;
    return { value: date, assumed: reading.assumed };
  }
  const value = text === undefined ? given : spelledAs(field, text) ?? text;
  const problem = misfitOf(field, value);
  return problem ? { problem } : { value };
}

function spelledAs({ type, choices }: Field, text: string): unknown {
  if (type === "number") return readNumber(text);
  if (type === "choice") return choices.find((choice) => foldName(choice) === foldName(text));
  return type === "yes-no" || type === "consent" ? readYesOrNo(text) : text;
}

/** The value that typed text stands for. Fails with `invalid_field` if its field has no such value. */
export function readTyped(
  field: string,
  typed: string,
  defined: readonly Field[] = [],
  seasonStart = 1,
): unknown {
  const text = withoutUnseen(typed);
  const definition = defined.find(({ name }) => name === field);
  if (definition) {
    const reading = readValue(definition, typed);
    if ("value" in reading) return reading.value;
    throw new Refusal(reading.problem, { code: "invalid_field", field });
  }
  if (field === "primary-email") return readMailbox(text).address;
  if (field === "language") return readLanguage(text);
  if (field === "years-paid") {
    const years = readYears(text, seasonStart !== 1);
    if (years) return mergeYears(years);
    throw new Refusal((t) => t.admin.badYears({ text }), { code: "invalid_field", field });
  }
  if (field !== "joined" && field !== "left") return typed;
  const reading = readDay(text, field);
  if ("problem" in reading) throw new Refusal(reading.problem, { code: "invalid_field", field });
  return reading.date;
}
