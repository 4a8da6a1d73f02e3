/**
 * What is remembered of a transaction in order to know it again.
 *
 * No one field identifies a payment: banks reuse archive ids, CSV files often have none, a
 * statement may leave out what a notification tells, and two payments may be alike in every way.
 * So a booking is its date, amount and currency, and *marks*: digests of whatever else the files
 * have said of it.
 *
 * A booking holds no name, message, reference or account. The digests of payer and message are 18
 * bits long: enough to tell two payers of one sum on one day apart, and too short to single out a
 * person, so a booking can outlive the erasure of a member.
 */
import { createHash } from "node:crypto";
import type { BankTransaction, StatementFormat } from "./transaction.ts";

/** A transaction on the account, however many files have told of it. Plain JSON, to be stored. */
export interface Booking {
  /** Unique in the register and never changed; it says nothing about the payer. */
  key: string;
  kind: BankTransaction["kind"];
  date: string;
  cents: number;
  currency: string;
  /** The kinds of file that it has been seen in. */
  sources: StatementFormat[];
  marks: Marks;
}

/** Digests. One that is missing is unknown, and contradicts nothing. */
export interface Marks {
  archiveIds?: string[];
  endToEndId?: string;
  reference?: string;
  account?: string;
  payer?: string;
  message?: string;
  /** The sums that it is a part of, each as its cents, a colon, and its archive id's digest. */
  partOf?: string[];
}

const LONG = 11;
const SHORT = 3;

function digest(text: string | undefined, length: number): string | undefined {
  return text ? createHash("sha256").update(text).digest("base64url").slice(0, length) : undefined;
}

/** Banks differ in case, spacing and punctuation, and some drop the dots from ä and ö. */
function wordsOf(text = ""): string[] {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

function idDigest(id?: string): string | undefined {
  return id && digest(wordsOf(id).join("").replace(/^0+/, ""), LONG);
}

/** The booking that one sight of a transaction makes, with no key yet. */
export function bookingOf(transaction: BankTransaction): Booking {
  const { kind, date, cents, currency, source, archiveId, entryId, partOf } = transaction;
  const archiveIds = [archiveId, entryId].flatMap((id) => idDigest(id) || []);
  const marks: Marks = {
    archiveIds: archiveIds.length > 0 ? archiveIds : undefined,
    endToEndId: idDigest(transaction.endToEndId),
    reference: idDigest(transaction.reference),
    account: idDigest(transaction.account),
    // Surname first or last is the same payer.
    payer: digest(wordsOf(transaction.payer).sort().join(" "), SHORT),
    message: digest(wordsOf(transaction.message).join(""), SHORT),
    partOf: partOf?.map((batch) => `${batch.cents}:${idDigest(batch.archiveId) ?? ""}`),
  };
  return { key: "", kind, date, cents, currency, sources: [source], marks };
}

/** Tells whether both lists are there and have an item in common. */
export function overlap<Item>(a?: Item[], b?: Item[]): boolean {
  return a !== undefined && b !== undefined && a.some((item) => b.includes(item));
}

/** Tells whether both bookings have the mark, and disagree on it. */
export function differIn(
  mark: Exclude<keyof Marks, "archiveIds" | "partOf">,
  a: Booking,
  b: Booking,
): boolean {
  return a.marks[mark] !== undefined && b.marks[mark] !== undefined &&
    a.marks[mark] !== b.marks[mark];
}
