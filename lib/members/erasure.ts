import { logAccess } from "../audit/log.ts";
import type { Actor } from "../auth/actor.ts";
import { foldAddress } from "../email_address.ts";
import type { Recipient } from "../mail/transport.ts";
import type { Collection, Stored } from "../records/collection.ts";
import type { Transaction } from "../records/transaction.ts";
import type { Job } from "../register/jobs.ts";
import type { Register } from "../register/register.ts";
import { digest } from "../secrets.ts";
import { SECOND } from "../time.ts";
import type { Member } from "./member.ts";

/** People whose traces in files are yet to be removed. Stored, so that a crash skips none. */
export const erasures: Collection<Recipient> = { name: "erasures" };

/** Deletes every record that a member owns. It checks no access. */
export async function eraseMember(
  register: Register,
  tx: Transaction,
  actor: Actor,
  member: Stored<Member>,
): Promise<void> {
  for (const feature of register.features) await feature.beforeErasure?.(register, tx, member);
  for (const collection of register.features.flatMap(({ collections }) => collections)) {
    await tx.removeAll(collection, "owner", member.owner);
  }
  await logAccess(register, actor, { operation: "erase", people: [member.owner] }, tx);
  removeTraces(tx, member.owner, member.body["primary-email"]);
}

/** Has the outbox and the database's files cleared of someone, soon after the commit. */
export function removeTraces(tx: Transaction, owner: string, address: string | undefined): void {
  tx.insert(erasures, { owner, addressDigest: address && digest(foldAddress(address)) });
}

export const finishErasures: Job = {
  name: "remove erased data from files",
  every: 5 * SECOND,
  wakeOn: erasures,
  async run({ records, transport }) {
    const pending = await Array.fromAsync(records.scan(erasures));
    if (pending.length === 0) return;
    await transport.forget?.(pending.map(({ body }) => body));
    await records.storage.scrub();
    await records.transaction((tx) => pending.forEach(({ id }) => tx.remove(erasures, id)));
  },
};
