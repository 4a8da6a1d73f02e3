import { fromStored, packKeys, toStored, unpackKeys } from "../engine/stored_text.ts";
import { storedEntries } from "../engine/writes.ts";
import type { IndexKey, Row } from "../storage.ts";
import type { Connection } from "./connection.ts";
import { VISIBLE } from "./schema.ts";

/** One version of a row. A row has two only while a large commit is unsettled. */
export interface Version {
  n: number;
  batch: number;
  visible: boolean;
  /** As stored, like `id`, `owner` and `keys`. */
  revision: string;
  id: string;
  owner: string;
  keys: string;
}

/** An index entry with the row that it belongs to, all as stored. */
export interface Entry extends Required<IndexKey> {
  collection: string;
  id: string;
  n: number;
}

type VersionColumns = [number, number, number, string, string, string, string];
const VERSION = `r.n, r.batch, ${VISIBLE}, r.revision, r.id, r.owner, r.keys`;
const VERSIONS_OF_ROW = `SELECT ${VERSION} FROM rows r WHERE collection = ? AND id = ?`;
const HOLDERS_OF_KEY = `SELECT ${VERSION} FROM keys k CROSS JOIN rows r ON r.n = k.n
  WHERE k.collection = ? AND k.name = ? AND k.key = ? AND k.is_unique`;

function versionOf([n, batch, visible, revision, id, owner, keys]: VersionColumns): Version {
  return { n, batch, visible: visible === 1, revision, id, owner, keys };
}

/** The index entries of a stored row. */
export function entriesOf(
  collection: string,
  { n, id, owner, keys }: Pick<Version, "n" | "id" | "owner" | "keys">,
): Entry[] {
  return storedEntries(fromStored(owner), unpackKeys(keys))
    .map(({ index, key, unique }) => ({ collection, index, key, unique, id, n }));
}

/** The statements that commits are made of. Names are given as stored. */
export class Tables {
  constructor(readonly connection: Connection) {}

  versions(collection: string, id: string): Version[] {
    return this.connection.all<VersionColumns>(VERSIONS_OF_ROW, collection, id).map(versionOf);
  }

  holders(collection: string, { index, key }: IndexKey): Version[] {
    return this.connection.all<VersionColumns>(HOLDERS_OF_KEY, collection, index, key)
      .map(versionOf);
  }

  /** Adds a version of a row, without its index entries, and returns its number. */
  insertRow(collection: string, row: Row, keys: IndexKey[], batch: number): number {
    return this.connection.run(
      "INSERT INTO rows VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
      batch,
      collection,
      toStored(row.id),
      toStored(row.revision),
      toStored(row.owner),
      packKeys(keys),
      row.body,
    ).lastInsertRowid;
  }

  deleteRow(n: number): void {
    this.connection.run("DELETE FROM rows WHERE n = ?", n);
  }

  insertEntry({ collection, index, key, id, n, unique }: Entry): void {
    const sql = "INSERT INTO keys VALUES (?, ?, ?, ?, ?, ?)";
    this.connection.run(sql, collection, index, key, id, n, Number(unique));
  }

  deleteEntry({ collection, index, key, id, n }: Entry): void {
    const sql =
      "DELETE FROM keys WHERE collection = ? AND name = ? AND key = ? AND id = ? AND n = ?";
    this.connection.run(sql, collection, index, key, id, n);
  }

  addToCounts(growth: Map<string, number>): void {
    const sql = `INSERT INTO counts VALUES (?, ?)
      ON CONFLICT DO UPDATE SET count = count + excluded.count`;
    for (const [collection, by] of growth) if (by !== 0) this.connection.run(sql, collection, by);
  }
}
