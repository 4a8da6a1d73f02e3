import assert from "node:assert/strict";
import * as fc from "fast-check";
import { z } from "zod";
import { searchJsonSchema } from "../../lib/muck/search.ts";
import { encodeQuery, takesQuery } from "../../lib/register/core/endpoint.ts";
import { memberJsonSchema } from "../../lib/register/core/member/member.ts";
import { ROUTES } from "../../server/effiapi/routes.ts";
import { PAGES } from "../../server/effiweb/pages.ts";
import { send } from "../support/http.ts";
import { ApiDescription } from "../support/openapi.ts";
import { POSTGRES, startPostgres } from "../support/postgres.ts";
import { testNeeding } from "../support/programs.ts";
import { TestRegister } from "../support/register.ts";
import { arbitraryInput, arbitraryText } from "./arbitrary_input.ts";

// More runs, or other seeds, for a longer search: SEED=7 RUNS=20 deno test …
const seed = Number(Deno.env.get("SEED") ?? 1);
const runs = (count) => count * Number(Deno.env.get("RUNS") ?? 1);

const BODIES = {
  "/memb": z.fromJSONSchema(memberJsonSchema()),
  "/search": z.fromJSONSchema(searchJsonSchema()),
};

/** Any request to a route, aimed often at the given members. */
function arbitraryRequest({ method, path, endpoint }, people) {
  const known = people.flatMap((
    { id, subjectId, address, member },
  ) => [id, id, id, subjectId, address, member.fullname]);
  const input = arbitraryInput(endpoint?.input ?? BODIES[path] ?? z.object({}), known);
  return fc.tuple(input, fc.constantFrom(...people), arbitraryText(known)).map(
    ([input, { id, revision }, file]) => {
      const headers = { "Muck-Id": id, "Muck-Revision": revision };
      if (!endpoint || !takesQuery(endpoint)) return { method, path, headers, body: input };
      const { file: _, ...query } = input;
      return {
        method,
        path: `${path}?${encodeQuery(query)}`,
        body: endpoint.uploadLimit && `name\n${file}`,
      };
    },
  );
}

async function assertNoRequestFails(options, count) {
  await using site = await TestRegister.start(options);
  const [elli, admin] = [await site.person(), await site.person("admin")];
  const description = new ApiDescription((await send("GET", `${site.url}/openapi.json`)).json);
  for (const route of ROUTES) {
    // Routes about one's own account need a person, and one whom earlier requests have left alone.
    const isOwn = route.path.startsWith("/api/me");
    const token = isOwn ? (await site.person()).token : await site.admin.token();
    await fc.assert(
      fc.asyncProperty(
        arbitraryRequest(route, [elli, admin]),
        async ({ method, path, ...sent }) => {
          const answer = await send(method, site.url + path, { token, keepAlive: true, ...sent });
          assert.ok(answer.status < 500, `${method} ${path}: ${answer.text}`);
          description.assertDescribes(method, route.path, answer);
        },
      ),
      { seed, numRuns: runs(count), endOnFailure: true },
    );
  }
}

Deno.test("no request to the API gives a 500, or an answer that is not described", () =>
  assertNoRequestFails({}, 12));

testNeeding(
  { PostgreSQL: POSTGRES },
  "no request to the API gives a 500 on PostgreSQL",
  async () => {
    await using postgres = await startPostgres();
    await assertNoRequestFails({ database: postgres.url }, 4);
  },
);

Deno.test("no query or form sent to a page gives a 500", async () => {
  await using site = await TestRegister.start();
  const elli = await site.person();
  let { visitor } = await site.person("admin");
  const text = arbitraryText([elli.id, elli.address, "2025"]);
  // The names of real fields are learnt from the pages themselves.
  const names = new Set([
    "token",
    "after",
    "before",
    "member",
    "year",
    "return",
    "interaction",
    "id",
  ]);
  const pages = PAGES.filter(({ path }) => !path.startsWith("/assets/")).toSorted((a, b) =>
    a.method.localeCompare(b.method)
  );
  for (const { method, path } of pages) {
    if ((await visitor.open("/")).url.pathname !== "/") ({ visitor } = await site.person("admin"));
    const fields = fc.dictionary(
      fc.constantFrom(...names),
      text.map((value) => value.slice(0, 400)),
      { maxKeys: 30, size: "max" },
    );
    await fc.assert(
      fc.asyncProperty(fields, fc.oneof(fc.constant(elli.id), text), async (fields, part) => {
        const target = path.replace(
          /:\w+/g,
          () => encodeURIComponent(part.slice(0, 400).toWellFormed()) || "x",
        );
        const form = new URLSearchParams({
          ...fields,
          _token: visitor.cookies.get("effireg-form"),
        });
        const query = new URLSearchParams(Object.entries(fields).slice(0, 3));
        const { status, html } = await (method === "GET"
          ? visitor.request(`${target}?${query}`)
          : visitor.request(target, { method, body: form }));
        assert.ok(status < 500, `${method} ${target}`);
        assert.doesNotMatch(html, /<b>x/);
        for (
          const [, name] of html.matchAll(/<(?:input|select|textarea)[^>]* name="([a-z][\w-]*)"/g)
        ) {
          names.add(name);
        }
      }),
      { seed, numRuns: runs(5), endOnFailure: true },
    );
  }
});

Deno.test("no sequence of requests lets one member see or change another", async () => {
  await using site = await TestRegister.start();
  const hidden = { phone: "hidden-phone", domicile: "hidden-town", note: "hidden-note" };
  const other = await site.person("member", { fullname: "Salla Salainen", ...hidden });
  const routes = ROUTES.filter(({ path }) => path !== "/api/me/session");
  const elli = await site.person();
  const requests = fc.oneof(...routes.map((route) => arbitraryRequest(route, [other, elli])));
  await fc.assert(
    fc.asyncProperty(fc.array(requests, { minLength: 40, maxLength: 40 }), async (sequence) => {
      const { token, id, revision } = await site.person();
      const told = [];
      for (const { method, path, ...sent } of sequence) {
        if (sent.headers?.["Muck-Id"] === elli.id) {
          sent.headers = { "Muck-Id": id, "Muck-Revision": revision };
        }
        const { status, text } = await send(method, site.url + path, {
          token,
          keepAlive: true,
          ...sent,
        });
        assert.ok(status < 500, `${method} ${path}: ${text}`);
        // What the member sent themself may come back to them.
        told.push(
          decodeURIComponent(path.replaceAll("+", " ")),
          method === "GET" ? "" : JSON.stringify(sent.body),
        );
        const facts = [other.id, other.subjectId, other.address, other.member.fullname];
        const secrets = [
          ...Object.values(hidden),
          ...facts.filter((fact) => !told.join().includes(fact)),
        ];
        for (const secret of secrets) {
          assert.ok(!text.includes(secret), `${method} ${path}: ${text}`);
        }
      }
    }),
    { seed, numRuns: runs(20), endOnFailure: true },
  );
  assert.equal((await other.api.getMember(other.id)).revision, other.revision);
});
