import assert from "node:assert/strict";
import { manyPuts, put, testsOnBothEngines } from "../../scenarios/muck/engines.ts";
import { digestRows, isEmpty, loadRows } from "./copy.ts";

const test = testsOnBothEngines();
const rows = [put("a", { keys: [{ index: "k", key: "\0", unique: true }] }), put("b")];

Deno.test("the digest of given rows never changes", async () => {
  // The SHA-256 of ["things","a","1","ada","{}"][["k","\u0000",1]]["things","b","1","ada","{}"][]
  const sha256 = "952555010246c63d9545165f1c74a31e5d455140823c6c0cca43340ad87532fa";
  assert.deepEqual(await digestRows(rows), { rows: 2, sha256 });
});

test("only an empty store is loaded into", async ({ storage }) => {
  assert.deepEqual(await loadRows(storage, rows), await digestRows(rows));
  await assert.rejects(loadRows(storage, [put("c")]), { code: "store_not_empty" });
  assert.equal(await storage.count("things"), 2);
});

test("a load that fails midway leaves the store empty", async ({ storage }) => {
  async function* damaged() {
    yield* manyPuts(17, () => ({ body: JSON.stringify("x".repeat(1_000_000)) }));
    assert.ok(await storage.count("things") > 0);
    throw new Error("Damaged");
  }
  await assert.rejects(loadRows(storage, damaged()), /Damaged/);
  assert.ok(await isEmpty(storage));
});

test("a copy that differs from its source is reported", async ({ storage }) => {
  async function* disturbed() {
    yield* rows;
    await storage.commit([put("stray")]);
  }
  await assert.rejects(loadRows(storage, disturbed()), { code: "copy_differs" });
});
