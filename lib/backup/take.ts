import { existsSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { logAccess } from "../audit/log.ts";
import { THE_REGISTER } from "../auth/actor.ts";
import { addressChanges } from "../auth/address_changes.ts";
import { oidcState } from "../auth/grants.ts";
import { linkRequests } from "../auth/link_requests.ts";
import { links } from "../auth/links.ts";
import { sessions } from "../auth/sessions.ts";
import { attemptCounts } from "../auth/throttle.ts";
import { webSessions } from "../auth/web_sessions.ts";
import { challenges } from "../auth/webauthn.ts";
import { EffiregError, fileFailure, messageOf } from "../errors.ts";
import { members } from "../members/collection.ts";
import type { KeyedRow } from "../muck/storage.ts";
import { writeWhole } from "../private_files.ts";
import type { Records } from "../records/records.ts";
import type { DataPlace } from "../register/data_folder.ts";
import { openExisting } from "../register/existing.ts";
import { runningServers } from "../register/in_use.ts";
import { isoTime } from "../time.ts";
import { fileParts, heartbeats, imports } from "../transfer/stored_imports.ts";
import { encrypterFor, type Lock } from "./encryption.ts";
import { backupName } from "./files.ts";
import { refuseInsideData } from "./folder.ts";
import { encodeBackup } from "./format.ts";
import { backupStates, changeBackupState } from "./state.ts";

/**
 * What is true only of its moment. Restored, it would revive an ended session or a spent link, and
 * in a backup it would keep live tokens, and uploaded files that are meant to go in minutes.
 */
const LEFT_OUT = new Set(
  [
    addressChanges,
    attemptCounts,
    backupStates,
    challenges,
    fileParts,
    heartbeats,
    imports,
    linkRequests,
    links,
    oidcState,
    runningServers,
    sessions,
    webSessions,
  ].map(({ name }) => name),
);

/** A backup that has been written. */
export interface Taken {
  file: string;
  takenAt: string;
  members: number;
  rows: number;
  bytes: number;
  encrypted: boolean;
}

interface Writing {
  lock?: Lock;
  /** Gives up, and leaves no file. */
  signal?: AbortSignal;
  onMember?(owner: string): void;
}

/** Writes the register, as it is at one moment, to a file. It holds up no writer and logs nothing. */
export async function writeBackup(
  records: Records,
  file: string,
  { lock, signal, onMember }: Writing = {},
): Promise<Taken> {
  const encrypt = lock && await encrypterFor(lock);
  const at = records.now();
  const counts = { members: 0, rows: 0 };
  async function* lastingRows(): AsyncGenerator<KeyedRow> {
    for await (const keyed of records.storage.snapshot()) {
      signal?.throwIfAborted();
      if (LEFT_OUT.has(keyed.collection)) continue;
      counts.rows++;
      if (keyed.collection === members.name) {
        counts.members++;
        onMember?.(keyed.row.owner);
      }
      yield keyed;
    }
  }
  const bytes = await writeWhole(file, async () => {
    const plain = encodeBackup(lastingRows(), at);
    return encrypt ? await encrypt(plain) : plain;
  }).catch((error) => {
    throw error instanceof EffiregError ? error : fileFailure(`write "${file}"`, error);
  });
  return { file, takenAt: isoTime(at), ...counts, bytes, encrypted: lock !== undefined };
}

/** Notes a backup for `effitool doctor`. */
export function noteBackup(records: Records, taken: Taken): Promise<void> {
  const { file, takenAt, bytes, encrypted } = taken;
  const last = { at: Date.parse(takenAt), file, bytes, encrypted, host: hostname() };
  return records.transaction((tx) => changeBackupState(tx, { last }));
}

export interface BackupOrder extends Omit<Writing, "onMember"> {
  /** A file, or a folder in which the backup is named by its time. */
  output: string;
  overwrite?: boolean;
  /** Why it is taken, which every member sees in their access log. */
  purpose: string;
  warn(message: string): void;
}

/** Takes a backup for the operator. To the access log, that is an export of every member. */
export async function takeBackup(place: DataPlace, order: BackupOrder): Promise<Taken> {
  const file = fileFor(order);
  refuseInsideData(file, place.data);
  const records = await openExisting(place);
  try {
    const people: string[] = [];
    const taken = await writeBackup(records, file, {
      ...order,
      onMember: (owner) => people.push(owner),
    });
    try {
      const access = { operation: "export", people, purpose: order.purpose } as const;
      await logAccess({ records, now: records.now }, THE_REGISTER, access);
      await noteBackup(records, taken);
    } catch (error) {
      // A database that takes no more writes is the one whose backup is needed most.
      order.warn(`The backup is whole, but the register has no record of it: ${messageOf(error)}`);
    }
    return taken;
  } finally {
    await records.storage.close();
  }
}

function fileFor({ output, overwrite, lock }: BackupOrder): string {
  const isFolder = /[/\\]$/.test(output) || existsSync(output) && statSync(output).isDirectory();
  const name = backupName("effireg", Date.now(), lock !== undefined);
  const file = resolve(isFolder ? join(output, name) : output);
  if (!existsSync(file) || overwrite && statSync(file).isFile()) return file;
  const reason = overwrite
    ? "it is not an ordinary file"
    : "it exists, and --overwrite is not given";
  throw new EffiregError(`Cannot write "${file}": ${reason}`, { code: "file_exists", status: 409 });
}
