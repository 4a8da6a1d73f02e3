/** Guesses whose a payment is. A guess is made anew each time that it is shown, and never stored. */
import { members } from "../members/collection.ts";
import type { Stored } from "../records/collection.ts";
import type { Reader } from "../records/transaction.ts";
import { findInvoice, type Invoice, invoices, owedOn } from "./invoice.ts";
import { isNamedIn, paymentWords, wordsOf } from "./names.ts";
import { cited, type Payment } from "./payment.ts";

const MAX_PROPOSALS = 5;

export interface Proposal {
  by: "reference" | "name";
  invoice: Stored<Invoice>;
}

/** Makes a function that proposes unpaid invoices. It remembers names, so keep it for one request. */
export function proposer(reader: Reader): (payment: Payment) => Promise<Proposal[]> {
  const known = new Map<string, { owner: string; name: string[] }[]>();

  async function namesStartingWith(word: string): Promise<{ owner: string; name: string[] }[]> {
    // In a sort key, all that can end a word sorts before "(".
    const range = { index: "latin", from: word, to: `${word}(` };
    const names = known.get(word) ?? await Array.fromAsync(
      reader.scan(members, range),
      ({ owner, body }) => ({ owner, name: wordsOf(body.fullname) }),
    );
    known.set(word, names);
    return names;
  }

  async function* candidates(payment: Payment): AsyncGenerator<Proposal> {
    for (const reference of cited(payment)) {
      const invoice = await findInvoice(reader, reference);
      if (invoice) yield { by: "reference", invoice };
    }
    const words = paymentWords(payment);
    for (const word of words.all) {
      for (const { owner, name } of await namesStartingWith(word)) {
        if (!isNamedIn(name, words)) continue;
        for (const invoice of await reader.find(invoices, "owner", owner)) {
          yield { by: "name", invoice };
        }
      }
    }
  }

  return async (payment) => {
    const proposals: Proposal[] = [];
    for await (const proposal of candidates(payment)) {
      const { id, body } = proposal.invoice;
      if (owedOn(body) === 0 || proposals.some(({ invoice }) => invoice.id === id)) continue;
      if (proposals.push(proposal) === MAX_PROPOSALS) break;
    }
    return proposals;
  };
}
