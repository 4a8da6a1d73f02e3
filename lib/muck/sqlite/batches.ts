/**
 * SQLite has one writer at a time, so a large commit in one transaction would shut out all others.
 * It is therefore staged as a batch, in many short transactions: its new rows are stored unseen,
 * and those that it replaces are marked. One last transaction commits the batch, which turns both
 * over at once. The versions that lost are then swept away. There is at most one batch at a time.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { timeSlicer } from "../../slices.ts";
import { compareText, sortInSlices } from "../order.ts";
import type { Connection } from "./connection.ts";
import { entriesOf, type Entry, type Tables } from "./tables.ts";

export interface Batch {
  id: number;
  state: "staging" | "committed" | "abandoned";
  /** When its process last worked on it. */
  aliveAt: number;
}

/** A batch that no process has worked on for this long is taken to have died with its process. */
const LEASE_MS = 10_000;
const SLICE_MS = 10;
const ROWS_PER_SWEEP = 50_000;
const ROWS_PER_READ = 1000;

export function readBatch(connection: Connection): Batch | undefined {
  const found = connection.one<[number, Batch["state"], number]>("SELECT * FROM batches");
  return found && { id: found[0], state: found[1], aliveAt: found[2] };
}

export function abandonBatch(connection: Connection, id: number): Promise<unknown> {
  const sql = "UPDATE batches SET state = 'abandoned' WHERE id = ? AND state = 'staging'";
  return connection.transact(() => connection.run(sql, id));
}

/** Applies `step` to each item, in short transactions that each start with `begin`. */
export async function writeInSlices<T>(
  connection: Connection,
  items: readonly T[],
  step: (item: T) => void,
  begin: () => void,
): Promise<void> {
  for (let done = 0; done < items.length;) {
    done = await connection.transact(() => {
      begin();
      const sliceEnd = performance.now() + SLICE_MS;
      let at = done;
      do step(items[at++]); while (at < items.length && performance.now() < sliceEnd);
      return at;
    }, { synced: false });
    // A real pause, and not just a turn of the loop, lets another process take the lock.
    await sleep(1);
  }
}

/** In index order a slice touches a few pages. In any other it touches one for each entry. */
export function sortEntries(entries: Entry[]): Promise<Entry[]> {
  return sortInSlices(
    entries,
    (a, b) =>
      compareText(a.collection, b.collection) || compareText(a.index, b.index) ||
      compareText(a.key, b.key),
  );
}

/**
 * Clears away the batch, if there is one and it is decided or dead. Returns false when it is still
 * being staged. Any process may do this, and several at once. It stops where `signal` says.
 */
export async function settleBatch(tables: Tables, signal: AbortSignal): Promise<boolean> {
  const { connection } = tables;
  const batch = await connection.patiently(() => readBatch(connection));
  if (!batch) return true;
  if (batch.state === "staging") {
    if (Math.abs(Date.now() - batch.aliveAt) < LEASE_MS) return false;
    await abandonBatch(connection, batch.id);
    return settleBatch(tables, signal);
  }
  const lost = batch.state === "committed" ? -batch.id : batch.id;
  while (await sweepVersions(tables, lost, signal));
  const repeat = async (sql: string, ...values: number[]) => {
    const slice = () => readBatch(connection)?.id === batch.id && connection.run(sql, ...values);
    for (let done; (done = await connection.transact(slice, { synced: false })) && done.changes;) {
      await sleep(1, undefined, { signal });
    }
  };
  await repeat(
    `UPDATE rows SET batch = 0
     WHERE n IN (SELECT n FROM rows WHERE batch = ? AND batch <> 0 LIMIT ${ROWS_PER_READ})`,
    -batch.id,
  );
  await repeat(
    `DELETE FROM claims WHERE (collection, id) IN (SELECT * FROM claims LIMIT ${ROWS_PER_READ})`,
  );
  await connection.transact(() => connection.run("DELETE FROM batches WHERE id = ?", batch.id));
  return true;
}

/** Deletes some of the row versions marked `lost`, and tells whether there were any. */
async function sweepVersions(tables: Tables, lost: number, signal: AbortSignal): Promise<boolean> {
  const { connection } = tables;
  const pause = timeSlicer();
  const numbers: number[] = [];
  const entries: Entry[] = [];
  while (numbers.length < ROWS_PER_SWEEP) {
    const page = await connection.patiently(() =>
      connection.all<[number, string, string, string, string]>(
        `SELECT n, collection, id, owner, keys FROM rows
         WHERE batch = ? AND batch <> 0 AND n > ? ORDER BY n LIMIT ${ROWS_PER_READ}`,
        lost,
        numbers.at(-1) ?? 0,
      )
    );
    if (page.length === 0) break;
    for (const [n, collection, id, owner, keys] of page) {
      numbers.push(n);
      for (const entry of entriesOf(collection, { n, id, owner, keys })) entries.push(entry);
    }
    await pause();
  }
  // Another process may have swept a version meanwhile, and a new row may have got its number.
  const isLost = (n: number) =>
    connection.one("SELECT 1 FROM rows WHERE n = ? AND batch = ?", n, lost) !== undefined;
  const begin = () => signal.throwIfAborted();
  const deleteEntry = (entry: Entry) => isLost(entry.n) && tables.deleteEntry(entry);
  await writeInSlices(connection, await sortEntries(entries), deleteEntry, begin);
  await writeInSlices(connection, numbers, (n) => isLost(n) && tables.deleteRow(n), begin);
  return numbers.length > 0;
}
