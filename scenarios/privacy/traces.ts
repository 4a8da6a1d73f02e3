/** Searches the bytes of a folder for text, in every form in which the register could hold it. */
import { Buffer } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import PostalMime from "postal-mime";

/** Each of `words` that a file holds, as "word in file". A word is ASCII, and of 6 or more letters. */
export async function findTraces(folder: string, words: string[]): Promise<string[]> {
  const traces: string[] = [];
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name);
    const text = (path + await textOf(path)).toLowerCase();
    for (const word of words) {
      const isThere = formsOf(word).some((form) => text.includes(form.toLowerCase()));
      if (isThere) traces.push(`${word} in ${relative(folder, path)}`);
    }
  }
  return traces;
}

async function textOf(path: string): Promise<string> {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    if ((error as { code?: string }).code === "ENOENT") return "";
    throw error;
  }
  // Mail breaks its lines anywhere, so it is also read as a mail program would.
  const decoded = path.endsWith(".eml") ? JSON.stringify(await PostalMime.parse(bytes)) : "";
  return bytes.toString("latin1") + decoded;
}

function formsOf(word: string): string[] {
  return [word, word.toLowerCase(), word.toUpperCase()].flatMap((spelling) => [
    spelling,
    Buffer.from(spelling, "utf16le").toString("latin1").slice(0, -1),
    Buffer.from(spelling).toString("hex"),
    // Base64 spells a word in three ways, by where in a group of three bytes it starts.
    ...[0, 1, 2].map((skip) => {
      const rest = Buffer.from(spelling).subarray(skip);
      return rest.subarray(0, rest.length - rest.length % 3).toString("base64");
    }).filter((form) => form.length >= 8),
  ]);
}
