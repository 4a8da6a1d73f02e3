import { existsSync, mkdtempSync, statfsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MEMORY = "/dev/shm";
/** A container often has only 64 MB there. */
const LEAST_FREE_BYTES = 2 ** 30;

/**
 * Makes a folder for a test's database, in memory where there is room, so that commits do not wait
 * for a disk. Deno lets only a program with every permission in there.
 */
export function makeScratchFolder(prefix: string): string {
  const room = existsSync(MEMORY) && statfsSync(MEMORY);
  const isRoomy = room && room.bavail * room.bsize >= LEAST_FREE_BYTES;
  return mkdtempSync(join(isRoomy ? MEMORY : tmpdir(), prefix));
}
