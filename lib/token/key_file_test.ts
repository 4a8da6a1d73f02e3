import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "../../scenarios/support/effitool.ts";
import { AUDIENCE as audience, Issuer } from "../../scenarios/muck/issuer.ts";
import { readKeyFile } from "./key_file.ts";
import { createTokenVerifier } from "./verifier.ts";

Deno.test("a key file is read in every form that people save it in", async () => {
  await using folder = await temporaryFolder();
  const [path, issuer] = [join(folder.path, "key"), new Issuer()];
  for (
    const text of [
      issuer.pem,
      JSON.stringify({ keys: [issuer.jwk] }, null, 2),
      JSON.stringify(issuer.jwk),
    ]
  ) {
    const windows = `\ufeff\n${text}\n`.replaceAll("\n", "\r\n");
    for (const bytes of [text, windows, Buffer.from(windows, "utf16le")]) {
      writeFileSync(path, bytes);
      const verifier = createTokenVerifier({ ...await readKeyFile(path), audience });
      assert.equal((await verifier.verify(await issuer.token())).subject, "ada");
    }
  }
});

Deno.test("a key set file can be replaced while it is in use", async () => {
  await using folder = await temporaryFolder();
  const [path, first, second] = [join(folder.path, "key"), new Issuer(), new Issuer()];
  writeFileSync(path, JSON.stringify({ keys: [first.jwk] }));
  const verifier = createTokenVerifier({ ...await readKeyFile(path), audience });
  await verifier.verify(await first.token());
  writeFileSync(path, JSON.stringify({ keys: [second.jwk] }));
  assert.equal((await verifier.verify(await second.token())).subject, "ada");
});
