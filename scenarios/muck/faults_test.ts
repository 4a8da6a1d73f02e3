import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { POSTGRES, startPostgres } from "../support/postgres.ts";
import { findProgram, testNeeding, waitFor } from "../support/programs.ts";
import { crashRounds } from "./crash_rounds.ts";
import { put, testsOnBothEngines } from "./engines.ts";
import { MuckProcess } from "./muck_process.ts";

Deno.test("kill -9 under write load loses no acknowledged write", async () => {
  const { acknowledged, lost } = await crashRounds(20);
  assert.deepEqual(lost, []);
  assert.ok(acknowledged >= 20);
});

testsOnBothEngines()("a large commit is whole or absent after kill -9", async (site) => {
  const { storage, location } = site;
  const script = fileURLToPath(new URL("endless_importer.ts", import.meta.url));
  const importer = spawn(Deno.execPath(), ["run", "-A", script, location, "4000"]);
  const lines = createInterface(importer.stdout);
  let acknowledged = 0;
  lines.on("line", (line) => acknowledged = Number(line));
  await waitFor("the first commit", () => acknowledged);
  await sleep(Math.random() * 300);
  importer.kill("SIGKILL");
  await once(lines, "close");

  const rows = await (await site.open()).list("things", { index: "email", limit: 9999 });
  assert.equal(rows.length, 4000);
  const [generation, ...others] = new Set(rows.map(({ revision }) => Number(revision)));
  assert.deepEqual(others, []);
  assert.ok(generation >= acknowledged);
  // The rows that the dead process had taken become free again.
  await storage.commit([put("bulk-0")]);
  await storage.scrub();
  assert.deepEqual([
    await storage.count("things"),
    await storage.count("things", { index: "email" }),
  ], [4000, 3999]);
});

const prlimit = findProgram(["prlimit"]);

// A limit on file size fails a write as a full disk does, and needs no privileges to set.
testNeeding({ prlimit }, "a full disk gives a 5xx, keeps reads working, and recovers", async () => {
  await using server = await MuckProcess.start({
    wrapper: ["sh", "-c", 'trap "" XFSZ; exec "$@"', "-"],
  });
  const limitFilesTo = (size) =>
    execFileSync(prlimit, ["--pid", `${server.pid}`, `--fsize=${size}:`]);
  const client = await server.client();
  const { id } = await client.create({ kept: true });
  const large = { padding: "x".repeat(900_000) };

  limitFilesTo(600_000);
  const results = await Promise.allSettled([
    client.create({}),
    client.create(large),
    client.create({}),
  ]);
  assert.deepEqual(results.map(({ reason }) => reason?.status >= 500), [false, true, false]);
  limitFilesTo(1);
  await assert.rejects(client.delete(id), ({ status }) => status >= 500);
  assert.deepEqual((await client.read(id)).data, { kept: true });

  limitFilesTo("unlimited");
  await client.create(large);
  await server.stop("SIGKILL");
  await server.start();
  assert.equal(await (await server.client()).count(), 4);
});

testNeeding(
  { postgres: POSTGRES },
  "a PostgreSQL restart gives 503, and then all works again",
  async () => {
    await using postgres = await startPostgres();
    await using server = await MuckProcess.start({ flags: ["--database", postgres.url] });
    const client = await server.client();
    const ids = [];
    const writeUntilRefused = async () => {
      while (true) ids.push((await client.create({})).id);
    };
    const writers = Array.from(
      { length: 5 },
      () => assert.rejects(writeUntilRefused(), { status: 503, code: "storage_unavailable" }),
    );
    await waitFor("some writes", () => ids.length > 20);

    await postgres.halt();
    await Promise.all(writers);
    await assert.rejects(client.read(ids[0]), { status: 503, code: "storage_unavailable" });
    const health = await fetch(`${server.url}/health`);
    assert.equal((await health.json()).status, 503);

    await postgres.resume();
    await client.create({});
    const { resources } = await client.search({ conditions: [] });
    assert.deepEqual(ids.filter((id) => !resources.includes(id)), []);
  },
);

Deno.test("SIGTERM finishes the requests under way", async () => {
  await using server = await MuckProcess.start();
  const headers = {
    Authorization: `Bearer ${await server.issuer.token()}`,
    Expect: "100-continue",
  };
  const underWay = request(`${server.url}/res`, { method: "POST", headers });
  await once(underWay, "continue");
  const stopping = server.stop("SIGTERM");
  await waitFor(
    "the port to close",
    () =>
      fetch(`${server.url}/health`).then((answer) => answer.text().then(() => false), () => true),
  );
  underWay.end('{"late":true}');
  const [response] = await once(underWay, "response");
  assert.equal(response.resume().statusCode, 201);
  assert.equal(await stopping, 0);
  assert.match(server.output, /{"time":"[^"]+","method":"POST","route":"\/res","status":201,"ms":/);

  await server.start();
  assert.deepEqual((await (await server.client()).read(response.headers["muck-id"])).data, {
    late: true,
  });
});
