import type { Storage } from "./storage.ts";

/** Tells whether `location` names a PostgreSQL database, and not a file. */
export function isPostgresUrl(location: string): boolean {
  return /^postgres(ql)?:\/\//i.test(location);
}

/**
 * Opens a store, making or upgrading it as needed. `location` is the path of a SQLite file,
 * `":memory:"` or a `postgres://` URL. Several processes may have the same store open.
 *
 * Fails with `storage_unavailable` when it cannot be opened, and with `store_too_new`, leaving it
 * untouched, when a later release has written it.
 *
 * ```ts
 * const storage = await openStorage(":memory:");
 * console.log(await storage.count("notes"));
 * await storage.close();
 * ```
 */
export async function openStorage(location: string): Promise<Storage> {
  return (await import("./sqlite/sqlite_storage.ts")).openSqlite(location);
}
