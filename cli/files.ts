/** The user's own files, with failures as one clear line. */
import { buffer } from "node:stream/consumers";
import process from "node:process";
import { EffiregError, messageOf } from "../lib/errors.ts";

/** Reads a file, or for "-" the standard input. One over `maxBytes` is refused. */
export async function readInput(path: string, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  try {
    if (path === "-") return new Uint8Array(await buffer(process.stdin));
    if ((await Deno.stat(path)).size <= maxBytes) return await Deno.readFile(path);
    throw new Error(`it is over the limit of ${Math.round(maxBytes / 2 ** 20)} MiB`);
  } catch (cause) {
    throw fileError("read", path, cause);
  }
}

/** Writes a file that only its owner can read, or for "-" to the standard output. */
export async function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  try {
    if (path === "-") await new Promise((resolve) => process.stdout.write(bytes, resolve));
    else await Deno.writeFile(path, bytes, { mode: 0o600 });
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}

function fileError(verb: string, path: string, cause: unknown): EffiregError {
  const reason = messageOf(cause).replace(/ \(os error.*/s, "");
  return new EffiregError(`Cannot ${verb} "${path}": ${reason}`, { code: "invalid_file", cause });
}
