import assert from "node:assert/strict";
import * as fc from "fast-check";
import { testsOnBothEngines } from "../../scenarios/muck/engines.ts";
import { matches, parseSearch } from "./search.ts";
import { Muck } from "./store.ts";

const on = (field, op, pattern, where = "data") => ({ where, field, op, pattern });

Deno.test("a condition holds of strings, numbers and list elements", () => {
  const body = `{"name": "Åsa Berg", "age": 40, "years": [2019, 2021, "x"], "nested": {"age": 1},
    "big": 9007199254740993, "__proto__": "p", "yes": true}`;
  const row = { id: "abc", revision: "r1", owner: "ada", body };
  const cases = [
    [true, "name", "==", "Åsa Berg"],
    [false, "name", "==", "åsa berg"],
    [true, "name", ">", "Zed"],
    [true, "name", "prefix", "Åsa"],
    [false, "name", "prefix", "Berg"],
    [true, "name", "substring", "a B"],
    [false, "name", "substring", "%"],
    [false, "age", "==", "40"],
    [true, "age", "<", 100],
    [true, "age", "<=", 40],
    [false, "age", ">", 40],
    [true, "age", ">=", 40],
    [false, "age", "<", "5"],
    [true, "years", "==", 2021],
    [false, "years", "!=", 2021],
    [true, "years", "!=", 2020],
    [true, "years", ">", 2020],
    [true, "missing", "!=", 1],
    [false, "missing", ">=", ""],
    [false, "nested", "==", 1],
    [false, "yes", "==", 1],
    [true, "__proto__", "==", "p"],
    [false, "constructor", ">=", ""],
    [true, "big", "==", 9007199254740993n],
    [false, "big", "==", 9007199254740992n],
    [true, "big", ">", 9007199254740992],
    [true, "id", ">=", "", "meta"],
    [false, "owner", "==", "bob", "meta"],
  ];
  for (const [holds, ...condition] of cases) {
    assert.equal(matches([on(...condition)], row), holds, condition.join(" "));
  }
  assert.equal(matches([on("age", "==", 40), on("age", "==", 41)], row), false);
});

Deno.test("a search is a list of conditions or a bare one", () => {
  const one = on("age", ">", 1);
  assert.deepEqual(parseSearch({ cond: [one], cursor: "c" }), { conditions: [one], cursor: "c" });
  assert.deepEqual(parseSearch({ ...one, limit: 2 }), { conditions: [one], limit: 2 });
});

Deno.test("a bad search is refused with the field at fault", () => {
  const good = on("age", ">", 1);
  const cases = [
    ["body", []],
    ["cond", {}],
    ["cond", { cond: "x" }],
    ["cond", { cond: Array(33).fill(good) }],
    ["cond[1]", { cond: [good, null] }],
    ["cond[0].op", { cond: [{ ...good, op: "~" }] }],
    ["where", { ...good, where: "body" }],
    ["field", { ...good, field: 1 }],
    ["field", on("body", "==", "x", "meta")],
    ["pattern", on("age", "==", null)],
    ["pattern", on("age", "==")],
    ["pattern", on("age", "prefix", 1)],
    ["limit", { ...good, limit: 0 }],
    ["limit", { cond: [], limit: 1.5 }],
    ["limt", { cond: [], limt: 1 }],
    ["cursor", { cond: [], cursor: 1 }],
  ];
  for (const [field, body] of cases) {
    assert.throws(() => parseSearch(body), { status: 400, code: "invalid_search", field });
  }
});

testsOnBothEngines()("indexes and paging never change what a search finds", async ({ storage }) => {
  const field = `"'; DROP TABLE rows; --`;
  const long = "😀".repeat(300);
  const text = fc.constantFrom(
    "",
    "\0",
    "a",
    "ab",
    "b",
    "\ud83d",
    "\uffff",
    "\u{10ffff}",
    long,
    long + "a",
  );
  const value = fc.oneof(
    text,
    fc.constantFrom(-1e300, -2.5, -1, 0, 1, 2.5, 2n ** 64n, 2n ** 64n + 1n),
  );
  const contents = await fc.sample(fc.oneof(value, fc.array(value, { maxLength: 3 })), {
    seed: 1,
    numRuns: 150,
  });
  const scopes = new Set(["create", "show"]);
  const callers = [{ subject: "a", scopes }, { subject: "b", scopes }, {
    subject: "c",
    scopes: new Set([...scopes, "super"]),
  }];
  const muck = await Muck.open(storage, { indexes: [field] });
  await Promise.all(
    contents.map((one, n) => muck.create(callers[n % 3], { [field]: one, plain: one })),
  );
  const rows = await storage.list("resources", { limit: 999 });

  const compare = fc.constantFrom("==", "!=", "<", "<=", ">", ">=");
  const condition = fc.oneof(
    fc.tuple(fc.constantFrom(field, field, "plain"), compare, value),
    fc.tuple(fc.constant(field), fc.constantFrom("prefix", "substring"), text),
    fc.tuple(
      fc.constantFrom("id", "owner"),
      compare,
      fc.constantFrom("", "8", "a", "b"),
      fc.constant("meta"),
    ),
  ).map((parts) => on(...parts));
  const searches = fc.tuple(
    fc.constantFrom(...callers),
    fc.array(condition, { minLength: 1, maxLength: 2 }),
    fc.constantFrom(7, 50, undefined),
  );
  for (const [caller, conditions, limit] of await fc.sample(searches, { seed: 2, numRuns: 200 })) {
    const wanted = rows.filter((row) =>
      ["c", row.owner].includes(caller.subject) && matches(conditions, row)
    );
    const found = [];
    let cursor;
    do {
      const page = await muck.search(caller, { conditions, limit, cursor });
      cursor = page.cursor;
      found.push(...page.resources);
      assert.equal(cursor !== undefined, found.length < wanted.length);
    } while (cursor);
    assert.deepEqual(found, wanted.map(({ id }) => id));
  }
  await assert.rejects(muck.search(callers[0], { conditions: [], cursor: "?" }), {
    field: "cursor",
  });
});
