import type { Member } from "../members/member.ts";
import type { Collection, Stored } from "../records/collection.ts";
import type { Transaction } from "../records/transaction.ts";
import type { Job } from "./jobs.ts";
import type { Register } from "./register.ts";

/** What one part of the register stores and runs. */
export interface Feature {
  /** Indexed at start and swept of expired records. A person's records are erased with them. */
  collections: readonly Collection<unknown>[];
  jobs?: readonly Job[];
  /**
   * Runs in the transaction that erases a member, before the records that they own are deleted.
   * It may refuse, clear traces from other records, or keep a nameless copy of one.
   */
  beforeErasure?(register: Register, tx: Transaction, member: Stored<Member>): Promise<void>;
  /** What is held about a member, for them to download, by section. Never a secret or its hash. */
  personalData?(register: Register, member: Stored<Member>): Promise<Record<string, unknown>>;
}
