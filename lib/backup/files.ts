/** How the file of a backup is named, written and read. */
import { dirname, join } from "node:path";
import { EffiregError } from "../errors.ts";
import type { KeyedRow } from "../muck/storage.ts";
import { isoTime } from "../time.ts";
import { decrypterFor, type Keys, type Protection, protectionOf } from "./encryption.ts";
import { fileFailure } from "./folder.ts";
import { BadBackup, type Bytes, decodeBackup } from "./format.ts";

/** The name of a file that is still being written, or whose writer died. */
export const DRAFT_NAME = /^\.effireg-[\da-f-]{36}\.part$/;

/** A name that sorts by time, such as `effireg-20251231T235959Z.backup`. */
export function backupName(prefix: string, time: number, encrypted: boolean): string {
  return `${prefix}-${isoTime(time).replace(/[-:]|\.\d+/g, "")}.backup${encrypted ? ".age" : ""}`;
}

/**
 * Writes a stream to a file that only its owner can read, and returns its size. It appears whole
 * and synced, or not at all. The stream is asked for once the file is open.
 */
export async function writeWhole(path: string, content: () => Promise<Bytes>): Promise<number> {
  const draft = join(dirname(path), `.effireg-${crypto.randomUUID()}.part`);
  try {
    using file = await Deno.open(draft, { createNew: true, write: true, mode: 0o600 });
    // Not through `file.writable`, which holds bytes back until it is closed, and so past the sync.
    for await (const chunk of await content()) {
      for (let at = 0; at < chunk.length;) at += await file.write(chunk.subarray(at));
    }
    await file.sync();
    const { size } = await file.stat();
    await Deno.rename(draft, path);
    await syncFolder(dirname(path));
    return size;
  } catch (error) {
    await Deno.remove(draft).catch(() => {});
    throw error instanceof EffiregError ? error : fileFailure(`write "${path}"`, error);
  }
}

/** Makes a rename last through a power cut, on the systems that can. */
export async function syncFolder(path: string): Promise<void> {
  try {
    using folder = await Deno.open(path);
    await folder.sync();
  } catch {
    // Windows, and some network file systems, cannot sync a folder.
  }
}

/** A backup file, which can be read more than once. */
export interface BackupFile {
  protection: Protection;
  read(): Promise<{ takenAt: string; rows: AsyncGenerator<KeyedRow> }>;
}

/** Opens a backup. Here and in reading, a file that is not a sound one fails with `BadBackup`. */
export async function openBackup(path: string, keys: Keys = {}): Promise<BackupFile> {
  const protection = protectionOf(await startOf(path));
  if (!protection) throw BadBackup.foreign();
  const decrypt = await decrypterFor(protection, keys);
  return {
    protection,
    async read() {
      const file = await Deno.open(path);
      const plain = await decrypt(file.readable).catch((error) => {
        file[Symbol.dispose]();
        throw error;
      });
      return decodeBackup(plain);
    },
  };
}

async function startOf(path: string): Promise<Uint8Array> {
  try {
    // A pipe could not be read twice: once to verify, and once to restore.
    if (!(await Deno.stat(path)).isFile) throw new Error("it is not an ordinary file");
    using file = await Deno.open(path);
    const start = new Uint8Array(64);
    return start.subarray(0, await file.read(start) ?? 0);
  } catch (cause) {
    throw fileFailure(`read "${path}"`, cause);
  }
}
