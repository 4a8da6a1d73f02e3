/** Making an RSA key is most of a register's start, so the registers of tests share one. */
import { writePrivateFile } from "../../lib/base/private_files.ts";
import { openStorage } from "../../lib/muck/open_storage.ts";
import { Records } from "../../lib/register/core/records/records.ts";
import { storageLocationOf } from "../../lib/register/operator/data_folder.ts";
import { loadKeys, newSigningKey, type SigningKey } from "../../lib/register/sign_in/keys.ts";
import { ROOT } from "./effitool.ts";

const FILE = `${ROOT}dist/test-signing-key.json`;

export async function giveSharedKey(data: string, database?: string): Promise<void> {
  await Deno.mkdir(data, { recursive: true, mode: 0o700 });
  const storage = await openStorage(storageLocationOf({ data, database }));
  await loadKeys(new Records(storage, Date.now), sharedKey).finally(() => storage.close());
}

async function sharedKey(createdAt: number): Promise<SigningKey> {
  const saved = await Deno.readTextFile(FILE).catch(() => undefined);
  if (saved) return { jwk: JSON.parse(saved), createdAt };
  const key = await newSigningKey(createdAt);
  await writePrivateFile(FILE, JSON.stringify(key.jwk));
  return key;
}
