/** Turns the cells of a row into a member's fields. */
import { Buffer } from "node:buffer";
import { readAmount } from "../../../formats/bank/money.ts";
import type { DateOrder } from "../../../formats/tables/dates.ts";
import {
  type Cell,
  cellText,
  foldHeading,
  isRounded,
  type Row,
  type RowProblem,
} from "../../../formats/tables/table.ts";
import type { Phrase } from "../../../i18n/messages.ts";
import { Refusal } from "../../../i18n/refusal.ts";
import { type Member, parseMember, STANDARD_FIELDS } from "../../core/member/member.ts";
import { readDay, readLanguage, readMailbox, withoutUnseen } from "../../members/typed.ts";
import { mergeYears, readPaidMark, readYears } from "../../members/years.ts";
import { isPlaceholder } from "./cell_kinds.ts";
import type { ColumnUse } from "./column_use.ts";
import { EXTRA_MARK } from "./headings.ts";
import { joinParts } from "./parts.ts";
import { quoteCell } from "./quoting.ts";
import { holdsIdentityCode } from "./sensitive.ts";

/** What a row says. Its fields are not to be used if it has problems. */
export interface RowReading {
  fields: Partial<Member>;
  /** Set if the row gives only a part of a postal address, which must not replace a whole one. */
  isAddressPartial: boolean;
  problems: RowProblem[];
  /** What is worth checking in this row. */
  notes: RowProblem[];
  /** What had to be assumed, by the kind of assumption. Each kind is told once. */
  assumptions: [kind: string, note: RowProblem][];
}

export interface RowStyle {
  order?: DateOrder;
  hasSeasons?: boolean;
  /** For a row of our own export: no cell is a placeholder, or in doubt. */
  isExact: boolean;
}

type Reading = { value: unknown; assumed?: Phrase; note?: Phrase; name?: string } | {
  problem: Phrase;
};

/** A larger member would be over the API's limit on a body, and could never be edited. */
const MAX_MEMBER_BYTES = 1e6;
const SPREADSHEET_ERROR = /^#(?:N\/A|PUUTTUU!?|[A-ZÄÖ/0]{3,9}[!?]|#{3,})$/;
/** Finnish, Swedish and German mobile numbers without their zero, and Finnish without the plus. */
const BEHEADED_PHONE = /^(?:[457]\d{8}|1[5-7]\d{9}|358\d{8,9})$/;

export function readRow(row: Row, columns: ColumnUse[], style: RowStyle): RowReading {
  const reading: RowReading = {
    fields: {},
    isAddressPartial: false,
    problems: [],
    notes: [],
    assumptions: [],
  };
  const values = new Map<string, unknown>();
  const extras: [string, unknown][] = [];
  const years: number[][] = [];
  let mailboxName: string | undefined;
  for (const use of columns) {
    const { index, heading: column, target } = use;
    const cell = row.cells[index];
    if (target === "ignore" || (cell === undefined && !row.unsaved?.includes(index))) continue;
    const found = readCell(row, use, style);
    const placed = (cause: Phrase): RowProblem => ({ row: row.number, column, cause });
    if ("problem" in found) {
      reading.problems.push(placed(found.problem));
      continue;
    }
    if (found.note) reading.notes.push(placed(found.note));
    if (found.assumed) {
      reading.assumptions.push([`${index} ${cellText(cell).length === 4}`, placed(found.assumed)]);
    }
    mailboxName ??= found.name;
    if (found.value === undefined) continue;
    if (target.startsWith(EXTRA_MARK)) extras.push([target.slice(EXTRA_MARK.length), found.value]);
    else if (Array.isArray(found.value)) years.push(found.value);
    else values.set(target, found.value);
  }
  reading.isAddressPartial = joinParts(values, mailboxName);
  if (years.length > 0) values.set("years-paid", mergeYears(...years));
  const standard = STANDARD_FIELDS.filter((field) => values.has(field)).map((
    field,
  ) => [field, values.get(field)]);
  reading.fields = Object.fromEntries([...standard, ...extras]);
  for (const { field = "", phrase } of faultsOf(reading.fields)) {
    const column = columns.find(({ target }) => target === field)?.heading;
    reading.problems.push({
      row: row.number,
      column,
      cause: quoteCell(cellText(reading.fields[field]), phrase),
    });
  }
  if (extras.length > 0 && Buffer.byteLength(JSON.stringify(extras)) > MAX_MEMBER_BYTES) {
    reading.problems.push({ row: row.number, cause: (t) => t.sheet.tooMuch });
  }
  return reading;
}

function readCell(row: Row, column: ColumnUse, { order, isExact, hasSeasons }: RowStyle): Reading {
  const { index, target } = column;
  const cell = row.cells[index];
  if (cell === undefined) return { problem: (t) => t.sheet.unsavedFormula };
  if (target.startsWith(EXTRA_MARK)) return isExact ? { value: cell } : readExtra(cell, column);
  const text = isExact ? cellText(cell) : withoutUnseen(cellText(cell));
  if (SPREADSHEET_ERROR.test(text)) return { problem: (t) => t.sheet.spreadsheetError({ text }) };
  if (text === "" || (!isExact && isPlaceholder(text, target))) return { value: undefined };
  if (target === "years-paid") {
    const value = readYears(text, hasSeasons);
    return value ? { value } : { problem: (t) => t.sheet.notYears({ text }) };
  }
  if (/^\d{4}$/.test(target)) return readYearMark(text, row, column);
  if (typeof cell === "object") return { problem: (t) => t.sheet.notText };
  if (isRounded(text) && (target === "phone" || target === "member-number")) {
    return { problem: (t) => t.tables.roundedNumber({ text }) };
  }
  // Google Contacts puts several values in one cell.
  const [first, other] = text.split(" ::: ");
  const note: Phrase | undefined = other ? (t) => t.sheet.onlyFirst({ text, first }) : undefined;
  switch (target) {
    case "joined":
    case "left": {
      const day = readDay(text, target, order);
      if ("problem" in day) return day;
      const { date, assumed } = day;
      return {
        value: date,
        assumed: assumed ? (t) => t.tables.assumedDate({ text, date }) : undefined,
      };
    }
    case "primary-email": {
      const { address, name } = readMailbox(first);
      return { value: address, name, note };
    }
    case "member-number":
      // Some programs write every number with a decimal, and 12.0 has to match the member 12.
      return { value: Number.isSafeInteger(cell) ? cell : text.replace(/^(\d+)[.,]0$/, "$1") };
    case "language":
      return { value: readLanguage(text) };
    case "postal-code":
      return readPostalCode(text.replace(/\.0$/, ""), column);
    case "phone": {
      const hasLostZero = !isExact && BEHEADED_PHONE.test(text.replace(/\.0$/, ""));
      return { value: text, note: hasLostZero ? (t) => t.sheet.lostZero({ text }) : undefined };
    }
    case "address":
    case "street":
      return { value: first, note };
    default:
      return { value: /[\t\r\n]/.test(text) ? text.replace(/\s+/g, " ") : text };
  }
}

function readExtra(cell: Cell, { target, basis }: ColumnUse): Reading {
  if (typeof cell !== "string") return { value: cell };
  if (isPlaceholder(cell, target)) return { value: undefined };
  const isDoubtful = basis !== "hand" && holdsIdentityCode(cell);
  return { value: cell, note: isDoubtful ? (t) => t.sheet.codeInText : undefined };
}

function readYearMark(
  text: string,
  { cells }: Row,
  { target: year, fee, owed }: ColumnUse,
): Reading {
  const isPaid = readPaidMark(text);
  if (isPaid === undefined) return { problem: (t) => t.sheet.notPaidMark({ text }) };
  if (!isPaid) return { value: undefined };
  const amountAt = (index?: number): number => readAmount(cellText(cells[index ?? -1])) ?? 0;
  const paid = readAmount(text);
  // A lone 1 is a tick.
  const isShort = amountAt(owed) > 0 ||
    (paid !== undefined && text !== "1" && paid < amountAt(fee));
  return isShort
    ? { value: undefined, note: (t) => t.sheet.partlyPaid({ text, year }) }
    : { value: [Number(year)] };
}

function readPostalCode(text: string, { heading, sample }: ColumnUse): Reading {
  if (!/^\d{3,4}$/.test(text)) return { value: text };
  if (/^postin/.test(foldHeading(heading))) {
    const code = text.padStart(5, "0");
    return { value: code, note: (t) => t.sheet.zeroRestored({ text, code }) };
  }
  // Many countries have four digits.
  const isShort = text.length === 3 || sample.some((other) => /^\d{5}$/.test(other));
  return { value: text, note: isShort ? (t) => t.sheet.lostZero({ text }) : undefined };
}

/** Every field that the register would refuse. A row that only updates a member needs no name. */
function faultsOf(fields: Partial<Member>): Refusal[] {
  try {
    parseMember({ fullname: "-", ...fields });
    return [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { [error.field ?? ""]: faulty, ...rest } = fields;
    return faulty === undefined ? [error] : [error, ...faultsOf(rest)];
  }
}
