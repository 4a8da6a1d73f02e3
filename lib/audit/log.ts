import type { Actor } from "../auth/actor.ts";
import type { Collection } from "../records/collection.ts";
import type { Transaction } from "../records/transaction.ts";
import type { Register } from "../register/register.ts";

export type Operation =
  | "create"
  | "read"
  | "search"
  | "list"
  | "update"
  | "erase"
  | "import"
  | "export"
  | "role"
  | "fees-read"
  | "fees-write";

/** One use of members' data. */
export interface Access {
  operation: Operation;
  /** The owners of the members whose data it was. */
  people: readonly string[];
  /** The names of the fields that changed. Never their values. */
  fields?: readonly string[];
  /** Why an export was taken. */
  purpose?: string;
}

export const accessLog: Collection<Access & { actor: string; at: number }> = { name: "access-log" };

/**
 * Logs a use of members' data, other than the actor's own. A change passes its transaction; a read
 * waits for this before it answers.
 */
export async function logAccess(
  register: Register,
  actor: Actor,
  access: Access,
  tx?: Transaction,
): Promise<void> {
  const people = access.people.filter((person) => person !== actor.subject);
  if (people.length === 0) return;
  const entry = { ...access, people, actor: actor.subject, at: register.now() };
  if (tx) tx.insert(accessLog, entry);
  else await register.records.transaction((tx) => tx.insert(accessLog, entry));
}
