import { closeSync, existsSync, mkdirSync, openSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { hasCode } from "../../errors.ts";
import { Committer } from "../engine/committer.ts";
import { cannotOpen, storageUnavailable } from "../engine/failures.ts";
import type { KeyedRow, Position, Range, Row, Storage, Window, Write } from "../storage.ts";
import { settleBatch } from "./batches.ts";
import { Connection } from "./connection.ts";
import { commitAsBatch } from "./large_commit.ts";
import { countRows, getRow, listRows, snapshotOfFile, snapshotOfMemory } from "./reads.ts";
import { prepareSchema } from "./schema.ts";
import { commitGroup } from "./small_commits.ts";
import { Tables } from "./tables.ts";

const IN_MEMORY = ":memory:";
const POLL_MS = 50;
const SCRUB_PATIENCE_MS = 600_000;

/** Opens the SQLite store at `location`, making it if there is none. */
export async function openSqlite(location: string): Promise<Storage> {
  const path = location === IN_MEMORY ? location : resolve(location);
  let connection: Connection | undefined;
  try {
    if (path !== IN_MEMORY) createPrivately(path);
    connection = new Connection(path);
    await prepareSchema(connection, path);
    return new SqliteStorage(connection, path);
  } catch (error) {
    connection?.close();
    throw hasCode(error, "store_too_new") ? error : cannotOpen(path, error);
  }
}

/** SQLite gives its other files the mode of this one. */
function createPrivately(path: string): void {
  // Closing any handle of a file drops every lock that this process has on it.
  if (existsSync(path)) return;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  closeSync(openSync(path, "a", 0o600));
}

/** Its only cache is SQLite's own, which SQLite keeps true when another process writes. */
class SqliteStorage implements Storage {
  readonly #connection: Connection;
  readonly #path: string;
  readonly #tables: Tables;
  readonly #committer: Committer;
  readonly #closing = new AbortController();
  #settling?: Promise<void>;

  constructor(connection: Connection, path: string) {
    this.#connection = connection;
    this.#path = path;
    this.#tables = new Tables(connection);
    this.#committer = new Committer({
      commitGroup: async (commits) => {
        const outcomes = await commitGroup(this.#tables, commits);
        if (outcomes.includes("blocked")) this.#settleSoon();
        return outcomes;
      },
      commitLarge: (writes) => this.#commitLarge(writes),
    });
    this.#settleSoon();
  }

  get(collection: string, id: string): Promise<Row | undefined> {
    return this.#connection.patiently(() => getRow(this.#connection, collection, id));
  }

  list(collection: string, window: Window): Promise<(Row & Position)[]> {
    return this.#connection.patiently(() => listRows(this.#connection, collection, window));
  }

  count(collection: string, range: Range = {}): Promise<number> {
    return this.#connection.patiently(() => countRows(this.#connection, collection, range));
  }

  commit(writes: readonly Write[]): Promise<void> {
    return this.#committer.commit(writes);
  }

  snapshot(): AsyncIterable<KeyedRow> {
    if (this.#path === IN_MEMORY) return snapshotOfMemory(this.#connection);
    return snapshotOfFile(this.#path);
  }

  async scrub(): Promise<void> {
    if (this.#path === IN_MEMORY) return;
    await this.#settle();
    const checkpoint = () => this.#connection.one<[number]>("PRAGMA wal_checkpoint(TRUNCATE)")!;
    // The log cannot be emptied under a reader, such as a backup.
    const deadline = Date.now() + SCRUB_PATIENCE_MS;
    while ((await this.#connection.patiently(checkpoint))[0] !== 0) {
      if (Date.now() > deadline) throw storageUnavailable(new Error("A reader holds the log"));
      await sleep(POLL_MS);
    }
  }

  async close(): Promise<void> {
    await this.#committer.close();
    this.#closing.abort();
    await this.#settling?.catch(() => {});
    this.#connection.close();
  }

  async #commitLarge(writes: readonly Write[]): Promise<void> {
    try {
      while (!await commitAsBatch(this.#tables, writes)) await this.#settle();
    } finally {
      this.#settleSoon();
    }
  }

  /** Resolves once the batch that there is now, if any, has been decided and cleared away. */
  #settle(): Promise<void> {
    const { signal } = this.#closing;
    const settle = async () => {
      while (!await settleBatch(this.#tables, signal)) await sleep(POLL_MS, undefined, { signal });
    };
    return this.#settling ??= settle().finally(() => this.#settling = undefined);
  }

  /** Readers are right with or without this, and what fails now is tried by the next in need. */
  #settleSoon(): void {
    this.#settle().catch(() => {});
  }
}
