import assert from "node:assert/strict";
import { TestRegister } from "../../../scenarios/support/register.ts";
import { listMembers } from "./api.ts";
import { memberTest } from "./filter.ts";
import { readNumber, readTyped } from "./typed.ts";

const namesOf = ({ members }) => members.map(({ member }) => member.fullname);

Deno.test("the list is filtered, and pages both ways in Finnish order", async () => {
  await using site = await TestRegister.start();
  for (
    const member of [
      { fullname: "Öhman", "years-paid": [2020], "member-type": "Honorary" },
      { fullname: "Åberg", left: "2020-12-31", "primary-email": "ab@example.org" },
      { fullname: "Zidan", "years-paid": [2020], "primary-email": "zab@example.org" },
      { fullname: "Ärling", domicile: "Turku", left: "2999-01-01", "member-number": 12 },
      { fullname: "Aalto" },
    ]
  ) await site.admin.createMember(member);
  const list = (query) => site.admin.call(listMembers, query);

  const first = await list({ limit: 2 });
  const second = await list({ limit: 2, after: first.next });
  const third = await list({ limit: 2, after: second.next });
  assert.deepEqual([first, second, third].map(namesOf), [["Aalto", "Zidan"], ["Åberg", "Ärling"], [
    "Öhman",
  ]]);
  assert.deepEqual([first.previous, third.next], [undefined, undefined]);
  assert.deepEqual(await list({ limit: 2, before: second.previous }), first);

  for (
    const [filter, names] of [
      [{ paid: 2020 }, ["Zidan", "Öhman"]],
      [{ unpaid: 2020, status: "current" }, ["Aalto", "Ärling"]],
      [{ status: "left" }, ["Åberg"]],
      [{ type: "honorary" }, ["Öhman"]],
      [{ text: "turku ÄRL" }, ["Ärling"]],
      [{ text: "12" }, ["Ärling"]],
      [{ text: "AB@example.org" }, ["Åberg"]],
      [{ exactly: "Zid" }, []],
    ]
  ) assert.deepEqual(namesOf(await list(filter)), names);
  await assert.rejects(list({ after: "nonsense" }), { code: "invalid_cursor" });
});

Deno.test("a search takes a name with its surname first, and a phone number however it is spaced", () => {
  const eero = { fullname: "Eero Mäki", phone: "+358 40 123 4567" };
  const finds = (filter) => memberTest(filter, "2026-01-01")(eero);
  for (const text of ["Mäki, Eero", "1234567", "040-1234567", "+358401234567"]) {
    assert.ok(finds({ text }), text);
  }
  assert.deepEqual([finds({ exactly: "Mäki, Eero" }), finds({ text: "7654321" })], [true, false]);
});

Deno.test("dates and years are taken as people type them", () => {
  assert.equal(readTyped("left", "31.12.2025"), "2025-12-31");
  assert.deepEqual(readTyped("years-paid", "2023.0, 2021-22"), [2021, 2022, 2023]);
  assert.deepEqual(readTyped("years-paid", "2021–22, 2024/25", [], 8), [2021, 2024]);
  assert.throws(() => readTyped("joined", "01/02/2025"), {
    field: "joined",
    message: /"01\/02\/2025"/,
  });
});

Deno.test("the list is sorted and filtered by any field, with blanks last, and pages in that order", async () => {
  await using site = await TestRegister.start();
  for (
    const member of [
      { fullname: "Aino Zidan", height: 10, born: "2010-05-01", note: "Plays Bass" },
      { fullname: "Eero von Aalto", height: -2, born: "2009-12-31", paper: true },
      { fullname: "Malli, Onni", height: 9.5, paper: false },
      { fullname: "Ölly Berg" },
    ]
  ) await site.admin.createMember(member);
  const initials = async (query) => {
    const first = await site.admin.call(listMembers, { ...query, limit: 2 });
    const rest = first.next
      ? namesOf(await site.admin.call(listMembers, { ...query, after: first.next }))
      : [];
    return [...namesOf(first), ...rest].map((name) => name[0]).join("");
  };
  const where = (field, op, value) => ({ where: [{ field, op, value }] });
  for (
    const [query, expected] of [
      [{ sort: "surname" }, "EÖMA"],
      [{ sort: "height" }, "EMAÖ"],
      [{ sort: "height", descending: true }, "AMEÖ"],
      [where("height", "from", "9,5"), "AM"],
      [where("born", "to", "2009"), "E"],
      [where("born", "is", "1.5.2010"), "A"],
      [where("paper", "is", "no"), "AMÖ"],
      [where("note", "contains", "bass"), "A"],
      [where("height", "unset"), "Ö"],
    ]
  ) assert.equal(await initials(query), expected, JSON.stringify(query));

  const query = { sort: "height", descending: true, limit: 2 };
  const first = await site.admin.call(listMembers, query);
  const { previous } = await site.admin.call(listMembers, { ...query, after: first.next });
  assert.deepEqual(await site.admin.call(listMembers, { ...query, before: previous }), first);
  await site.admin.createMember({ fullname: "Uusi", height: 11 });
  assert.equal(await initials({ sort: "height", descending: true }), "UAMEÖ");
});

Deno.test("a number is read as spreadsheets spell it, unless that could be either of two", () => {
  for (const text of ["1 234,5", "1,234.5", "1.234,500", "1.2345E+03", "１２３４.５"]) {
    assert.equal(readNumber(text), 1234.5, text);
  }
  for (const text of ["1,234", "1.234.5", "10²", "1e999"]) {
    assert.equal(readNumber(text), undefined, text);
  }
});
