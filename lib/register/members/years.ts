/** The years paid, as spreadsheets spell them. */
import { readAmount } from "../../formats/bank/money.ts";
import { readDate } from "../../formats/tables/dates.ts";
import { isYear } from "../core/member/member.ts";

const MAX_RANGE = 150;
const PAID =
  /^(?:x|y|yes|ok|true|paid|k|kyllä|on|tosi|maksettu|j|ja|sant|betald|betalt|bezahlt|wahr|[✓✔☑✅]\ufe0f?)$/iu;
const UNPAID =
  /^(?:n|no|false|unpaid|not paid|e|ei|epätosi|maksamatta|ei maksettu|nej|falskt|obetald|nein|offen|falsch|unbezahlt|\p{Pd}+)$/iu;

/**
 * The years of a list or range such as "2019, 2021-2023" or "2021–23", if the text is one. Where
 * there are seasons, "2021–22" is one year.
 */
export function readYears(text: string, hasSeasons = false): number[] | undefined {
  const years: number[] = [];
  const items = (hasSeasons ? withoutSeasons(text) : text)
    .replace(/\s+/g, " ")
    // A program that holds a year as a decimal number.
    .replace(/(?<=\d{4})[.,]00?(?!\d)/g, "")
    .replace(/ ?(?:\p{Pd}|\.{2,3}|…|\bto\b) ?/gu, "-")
    .split(/(?:[ ,;./|&+[\]"]|\b(?:and|ja|och|und)\b)+/i);
  for (const item of items.filter((item) => item !== "" && item !== "-")) {
    const match = /^(\d{4})(?:-(\d{4}|\d\d))?$/.exec(item);
    if (!match) return undefined;
    const [, from, to = from] = match;
    const [first, last] = [Number(from), Number(from.slice(0, 4 - to.length) + to)];
    if (!isYear(first) || last < first || last - first > MAX_RANGE) return undefined;
    for (let year = first; year <= last; year++) years.push(year);
  }
  return years;
}

/** Whether a cell in one year's column says that it is paid: a tick, a sum or a date does. */
export function readPaidMark(text: string): boolean | undefined {
  if (PAID.test(text)) return true;
  if (UNPAID.test(text)) return false;
  const cents = readAmount(text);
  if (cents !== undefined) return cents < 0 ? undefined : cents > 0;
  const isDate = /^\d\d?\.\d\d?\.$/.test(text) ||
    "date" in readDate(text, "day-first") || "date" in readDate(text, "month-first");
  return isDate ? true : undefined;
}

/** Each year of the lists once, in order. */
export function mergeYears(...lists: (number[] | undefined)[]): number[] {
  // Unlike a spread, `toSorted` leaves no room to grow in each member's list.
  return [...new Set(lists.flatMap((years) => years ?? []))].toSorted((a, b) => a - b);
}

/** Puts its first year in the place of each season, such as "Season 2026–27" or "2026/2027". */
export function withoutSeasons(text: string): string {
  return text.replace(/(?:season|kausi|kaudelta|säsong(?:en)?|saison)\s*(?=\d)/giu, "").replace(
    /(?<!\d)(\d{4}) ?[\p{Pd}/] ?(\d{4}|\d\d)(?![\d\p{Pd}/])/gu,
    (whole, first: string, second: string) =>
      String(Number(first) + 1).endsWith(second) ? first : whole,
  );
}
