// Asking the system for a few bytes at a time costs more than storing a resource.
const pool = new Uint8Array(4096);
let used = pool.length;

function randomHex(bytes: number): string {
  if (used + bytes > pool.length) {
    crypto.getRandomValues(pool);
    used = 0;
  }
  return pool.subarray(used, used += bytes).toHex();
}

/** A new id that cannot be guessed: 32 hexadecimal digits. */
export function newId(): string {
  return randomHex(16);
}

/** A new revision that cannot be guessed: 24 hexadecimal digits. */
export function newRevision(): string {
  return randomHex(12);
}
