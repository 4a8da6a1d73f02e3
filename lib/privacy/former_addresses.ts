import { foldAddress } from "../email_address.ts";
import type { Collection } from "../records/collection.ts";
import type { Transaction } from "../records/transaction.ts";
import { digest } from "../secrets.ts";

/** Addresses that a member has had, as digests. Erasure finds their old outbox mail by these. */
export const formerAddresses: Collection<{ addressDigest: string }> = { name: "former-addresses" };

export function rememberAddress(tx: Transaction, owner: string, address: string): void {
  const addressDigest = digest(foldAddress(address));
  tx.set(formerAddresses, `${owner}.${addressDigest}`, { addressDigest }, owner);
}
