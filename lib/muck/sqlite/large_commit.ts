import { duplicateKey, revisionConflict, storageUnavailable } from "../engine/failures.ts";
import { fromStored, toStored } from "../engine/stored_text.ts";
import { expectationHolds, idOf, storedEntries } from "../engine/writes.ts";
import type { Write } from "../storage.ts";
import { abandonBatch, readBatch, sortEntries, writeInSlices } from "./batches.ts";
import type { Entry, Tables } from "./tables.ts";

/** Stages and commits `writes` as a batch. Returns false, undone, while there is another batch. */
export async function commitAsBatch(tables: Tables, writes: readonly Write[]): Promise<boolean> {
  const { connection } = tables;
  const id = await connection.transact(() => {
    if (readBatch(connection)) return undefined;
    const sql = "INSERT INTO batches VALUES (NULL, 'staging', ?)";
    return connection.run(sql, Date.now()).lastInsertRowid;
  }, { synced: false });
  if (id === undefined) return false;
  try {
    await new Staging(tables, id).commit(writes);
    return true;
  } catch (error) {
    // If even this fails, as on a full disk, the batch is abandoned when its lease runs out.
    await abandonBatch(connection, id).catch(() => {});
    throw error;
  }
}

class Staging {
  readonly #tables: Tables;
  readonly #id: number;
  readonly #growth = new Map<string, number>();
  /** The entries of each index, which are stored once all the rows are. */
  readonly #indexes = new Map<string, Entry[]>();

  constructor(tables: Tables, id: number) {
    this.#tables = tables;
    this.#id = id;
  }

  async commit(writes: readonly Write[]): Promise<void> {
    const { connection } = this.#tables;
    const renew = () => this.#setState("staging");
    await writeInSlices(connection, writes, (write) => this.#stageRow(write), renew);
    for (const [name, entries] of this.#indexes) {
      this.#indexes.delete(name);
      const sorted = await sortEntries(entries);
      await writeInSlices(connection, sorted, (entry) => this.#stageEntry(entry), renew);
    }
    await connection.transact(() => {
      this.#setState("committed");
      this.#tables.addToCounts(this.#growth);
    });
  }

  #setState(state: "staging" | "committed"): void {
    const sql = "UPDATE batches SET state = ?, alive_at = ? WHERE id = ? AND state = 'staging'";
    if (this.#tables.connection.run(sql, state, Date.now(), this.#id).changes === 0) {
      throw storageUnavailable(new Error("A large commit stalled, and was taken for dead"));
    }
  }

  #stageRow(write: Write): void {
    const { connection } = this.#tables;
    const [collection, id] = [toStored(write.collection), toStored(idOf(write))];
    const [old] = this.#tables.versions(collection, id);
    if (!expectationHolds(write, old?.revision)) throw revisionConflict(write.collection);
    if (write.kind === "check" || (write.kind === "delete" && !old)) {
      // These leave no marked version, so a claim keeps other commits off the row.
      connection.run("INSERT INTO claims VALUES (?, ?)", collection, id);
      return;
    }
    if (old) connection.run("UPDATE rows SET batch = ? WHERE n = ?", -this.#id, old.n);
    const by = Number(write.kind === "put") - Number(old !== undefined);
    this.#growth.set(collection, (this.#growth.get(collection) ?? 0) + by);
    if (write.kind !== "put") return;
    const n = this.#tables.insertRow(collection, write.row, write.keys, this.#id);
    for (const { index, key, unique } of storedEntries(write.row.owner, write.keys)) {
      this.#indexes.getOrInsertComputed(`${collection}\0${index}`, () => [])
        .push({ collection, index, key, unique, id, n });
    }
  }

  #stageEntry(entry: Entry): void {
    const holders = entry.unique ? this.#tables.holders(entry.collection, entry) : [];
    if (holders.some(({ batch }) => batch !== -this.#id)) {
      throw duplicateKey(fromStored(entry.collection), fromStored(entry.index));
    }
    this.#tables.insertEntry(entry);
  }
}
