import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { digestRows } from "../../lib/muck/copy.ts";
import { Muck } from "../../lib/muck/store.ts";
import { EFFITOOL, run, temporaryFolder } from "../support/effitool.ts";
import { POSTGRES, startPostgres } from "../support/postgres.ts";
import { testNeeding } from "../support/programs.ts";
import { manyPuts, put, withSite } from "./engines.ts";
import { Issuer } from "./issuer.ts";
import { MuckProcess } from "./muck_process.ts";

async function effitool(cwd, args) {
  const { code, stdout, stderr } = await run([...EFFITOOL, ...args], { cwd });
  return { code, output: code === 0 ? stdout : stderr };
}

Deno.test("muck serve takes its settings from the environment", async () => {
  const wrapper = [
    "env",
    "MUCK_MAX_BODY=20",
    "MUCK_REQUEST_LOG=off",
    "MUCK_DATABASE=",
    "MUCK_JWKS_URL=",
  ];
  await using server = await MuckProcess.start({ wrapper });
  const client = await server.client();
  await assert.rejects(client.create({ text: "x".repeat(20) }), { status: 413 });
  await server.stop();
  assert.match(server.output, /^Muck is listening on \S+\n$/);
  assert.ok(existsSync(join(server.data, "muck.sqlite")));
});

Deno.test("muck serve takes its keys from a provider's URL", async () => {
  const issuer = new Issuer("EdDSA");
  const keys = () => Response.json({ keys: [issuer.jwk] });
  await using provider = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, keys);
  const flags = [
    "--jwks-url",
    `http://127.0.0.1:${provider.addr.port}/jwks`,
    "--issuer",
    "provider",
  ];
  await using server = await MuckProcess.start({ issuer, flags });
  assert.equal(await (await server.client({ iss: "provider" })).count(), 0);
  await assert.rejects((await server.client({ iss: "other" })).count(), { status: 401 });
});

Deno.test("a stopped server's folder holds nothing of what was deleted", async () => {
  await using server = await MuckProcess.start();
  const client = await server.client();
  const caller = { subject: "ada", scopes: new Set(["create"]) };
  await withSite(join(server.data, "muck.sqlite"), async ({ storage }) => {
    const muck = await Muck.open(storage);
    const stamps = await Promise.all(Array.from({ length: 300 }, () => muck.create(caller, {})));
    // An id is also a key, and keys are what SQLite moves about most.
    const gone = stamps.slice(1).map(({ id }) => id);
    for (const id of gone) await client.delete(id);
    await server.stop();
    // This second connection has kept SQLite from removing its log by itself.
    const { stdout } = await run(["sh", "-c", "cat *"], { cwd: server.data });
    assert.ok(stdout.includes(stamps[0].id));
    assert.deepEqual(gone.filter((id) => stdout.includes(id)), []);
  });
});

Deno.test("a bad setting gets one line that names it", async () => {
  await using folder = await temporaryFolder();
  writeFileSync(join(folder.path, "key.pem"), new Issuer().pem);
  writeFileSync(join(folder.path, "notes.txt"), "Not a key");
  const serve = (...flags) => ["muck", "serve", "--audience", "a", ...flags];
  const cases = [
    [["muck", "serve", "--public-key", "key.pem"], /--audience/],
    [serve(), /either --public-key or --jwks-url/],
    [serve("--public-key", "none.pem"), /"none.pem": there is no such file/],
    [serve("--public-key", "notes.txt"), /not a public key/],
    [serve("--jwks-url", "keys.json"), /https URL/],
    [serve("--public-key", "key.pem", "--port", "eighty"), /--port.*from 0 to 65535/],
    [serve("--public-key", "key.pem", "--data", "notes.txt"), /Cannot open the store/],
    [serve("--public-key", "key.pem", "--database", "muck"), /postgres:\/\/ URL/],
    [["migrate-data", "nowhere", "elsewhere"], /"nowhere": there is no store there/],
  ];
  for (const [args, message] of cases) {
    const { code, output } = await effitool(folder.path, args);
    assert.notEqual(code, 0);
    assert.match(output.split("\n")[0], message);
    assert.doesNotMatch(output, /\n\s+at /);
  }
  assert.ok(!existsSync(join(folder.path, "data")));
});

testNeeding(
  { postgres: POSTGRES },
  "migrate-data moves a store to PostgreSQL and back",
  async () => {
    await using postgres = await startPostgres();
    await using folder = await temporaryFolder();
    const digestOf = async (location) => {
      let digest;
      await withSite(
        location,
        async ({ storage }) => digest = await digestRows(storage.snapshot()),
      );
      return digest;
    };
    const [source, copy] = ["old", "new"].map((name) => join(folder.path, name, "effireg.sqlite"));
    const odd = put("\0😀", {
      collection: "odd",
      keys: [{ index: "k", key: "x".repeat(999), unique: true }],
    });
    await withSite(source, ({ storage }) => storage.commit([...manyPuts(700), odd]));

    const there = await effitool(folder.path, [
      "migrate-data",
      "old",
      postgres.url.replace("@", ":hunter2@"),
    ]);
    assert.match(there.output, /^Copied 701 rows from old\/effireg.sqlite to postgres:\/\/127/);
    const back = await effitool(folder.path, ["migrate-data", "--json", postgres.url, "new"]);
    assert.equal(JSON.parse(back.output).sha256, (await digestOf(source)).sha256);
    assert.deepEqual(await digestOf(copy), await digestOf(source));
    assert.match(
      (await effitool(folder.path, ["migrate-data", "old", "new"])).output,
      /already holds data/,
    );
  },
);

Deno.test("a copy of Muck's own store serves the same resources", async () => {
  await using old = await MuckProcess.start({ flags: ["--index", "colour"] });
  const { id } = await (await old.client()).create({ colour: "green" });
  await old.stop();
  assert.equal((await effitool(old.folder, ["migrate-data", "data/muck.sqlite", "copy"])).code, 0);
  await using copy = await MuckProcess.start({ flags: ["--data", join(old.folder, "copy")] });
  const conditions = [{ where: "data", field: "colour", op: "==", pattern: "green" }];
  assert.deepEqual(await (await copy.client()).search({ conditions }), { resources: [id] });
});
