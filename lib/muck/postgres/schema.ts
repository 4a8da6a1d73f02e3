import { refuseNewer } from "../engine/failures.ts";
import type { Database, Query } from "./database.ts";

/** "Muck" in ASCII: the advisory lock under which the schema is changed. */
const SCHEMA_LOCK = 0x4d75636b;

/** Each entry raises the schema version by one. Add to the end, and never edit a released one. */
const MIGRATIONS = [
  // The collation "C" orders by code point. The body is text, as jsonb would rewrite it.
  `CREATE TABLE muck_schema (version integer NOT NULL);
   INSERT INTO muck_schema VALUES (0);
   CREATE TABLE muck_rows (
     collection text COLLATE "C", id text COLLATE "C",
     revision text NOT NULL, owner text NOT NULL, keys text NOT NULL, body text NOT NULL,
     PRIMARY KEY (collection, id)
   );
   CREATE TABLE muck_keys (
     collection text COLLATE "C", name text COLLATE "C", key text COLLATE "C", id text COLLATE "C",
     is_unique boolean NOT NULL,
     PRIMARY KEY (collection, name, key, id)
   );
   CREATE UNIQUE INDEX muck_unique_keys ON muck_keys (collection, name, key) WHERE is_unique;
   CREATE TABLE muck_counts (collection text COLLATE "C" PRIMARY KEY, count bigint NOT NULL);`,
];

/** Brings a database to today's schema, one process at a time. A newer one is left untouched. */
export function prepareSchema(database: Database, place: string): Promise<void> {
  return database.transact(0, async (query) => {
    const { rows: [[encoding]] } = await query<[string]>("SHOW server_encoding");
    if (encoding !== "UTF8") throw new Error(`its encoding is ${encoding}, and must be UTF8`);
    await query(`SELECT pg_advisory_xact_lock(${SCHEMA_LOCK})`);
    const version = await readVersion(query);
    refuseNewer(place, version, MIGRATIONS.length);
    if (version === MIGRATIONS.length) return;
    for (const sql of MIGRATIONS.slice(version)) await query(sql);
    await query("UPDATE muck_schema SET version = $1", [MIGRATIONS.length]);
  });
}

async function readVersion(query: Query): Promise<number> {
  // Unlike to_regclass, this sees a table that was made while the lock was waited for.
  const { rowCount } = await query(
    "SELECT FROM pg_tables WHERE tablename = 'muck_schema' AND schemaname = current_schema()",
  );
  return rowCount ? (await query<[number]>("SELECT version FROM muck_schema")).rows[0][0] : 0;
}
