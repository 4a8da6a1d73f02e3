import assert from "node:assert/strict";
import { listEntries } from "../../lib/register/audit/api.ts";
import { CLIENT_ROLES, ROLES, SCOPES } from "../../lib/register/core/scopes.ts";
import { addClient } from "../../lib/register/sign_in/api.ts";
import { ROUTES } from "../../server/effiapi/routes.ts";
import { PAGES } from "../../server/effiweb/pages.ts";
import { guardianOf, leaderOf } from "../members/people.ts";
import { send } from "../support/http.ts";
import { TestRegister } from "../support/register.ts";
import { RelyingParty } from "../support/relying_party.ts";

// A guardian has no role, and is not even a member.
const SIGNED_IN = [...ROLES, "guardian"];
const ANYONE = ["stranger", ...SIGNED_IN];
const STAFF = ["auditor", "secretary", "treasurer", "admin"];
const LIST_READERS = ["leader", ...STAFF];
const EXPORTERS = ["leader", "auditor", "treasurer", "admin"];
const WRITERS = ["leader", "secretary", "admin"];
const FEE_READERS = ["auditor", "treasurer", "admin"];
const SECRETARIES = ["secretary", "admin"];
const TREASURERS = ["treasurer", "admin"];
const AUDITORS = ["auditor", "admin"];
const ADMINS = ["admin"];

// Who is let in, stated apart from the scopes that routes declare. The first row that fits
// decides, "*" stands for anything, and a route that fits no row fails the test.
const API = [
  [
    ANYONE,
    "GET /health",
    "GET /openapi.json",
    "* /api/join",
    "* /api/join/*",
    "* /api/address-confirmation",
    "POST /api/unsubscription",
    "GET /api/privacy/notice",
    "POST /api/proof",
  ],
  [SIGNED_IN, "GET /api/fields"],
  [SIGNED_IN, "GET /memb", "PUT /memb", "* /search", "GET /status", "GET /api/me", "* /api/me/*"],
  [LIST_READERS, "GET /api/members", "GET /api/statistics", "GET /api/role"],
  [LIST_READERS, "GET /api/groups", "* /api/filter*"],
  [EXPORTERS, "POST /api/members/export", "* /api/members/labels"],
  [WRITERS, "* /api/mailing*"],
  [STAFF, "GET /api/households", "GET /api/household", "GET /api/history*"],
  [ADMINS, "* /api/field*", "* /api/group*", "* /api/household*", "POST /api/history/undo"],
  [ADMINS, "POST /api/members/bulk", "* /api/members/merge", "* /api/duplicates*"],
  [SECRETARIES, "* /api/mail*"],
  [SECRETARIES, "* /api/meeting*"],
  [
    FEE_READERS,
    "GET /api/fees/*",
    "POST /api/fees/export",
    "GET /api/payment*",
  ],
  [TREASURERS, "* /api/fees/*", "POST /api/payment*"],
  [AUDITORS, "GET /api/audit*"],
  [
    ADMINS,
    "* /memb",
    "GET /metrics",
    "* /api/clients*",
    "* /api/security*",
    "* /api/settings*",
    "GET /api/erasures",
    "* /api/role*",
  ],
  [
    ADMINS,
    "* /api/joining",
    "* /api/application*",
    "* /api/retention*",
    "* /api/*import*",
    "* /api/privacy/*",
  ],
];

const WEB = [
  [ANYONE, "GET /assets/*", "* /sign-in*", "* /interaction/*", "GET /login", "GET /callback"],
  [
    ANYONE,
    "* /setup",
    "* /unsubscribe",
    "* /session/end*",
    "* /recover",
    "* /join*",
    "* /account/address/confirm",
    "GET /privacy",
    "GET /proof",
  ],
  [SIGNED_IN, "* /children/*"],
  [SIGNED_IN, "GET /", "POST /sign-out", "* /account*", "GET /my-data*", "* /messages*"],
  [LIST_READERS, "GET /dashboard", "GET /members", "GET /members/:id"],
  [LIST_READERS, "GET /members/groups", "POST /members/filters*", "GET /members/selection"],
  [STAFF, "GET /members/households", "GET /members/households/:id"],
  [STAFF, "GET /members/history", "GET /members/history/:id"],
  [EXPORTERS, "* /members/export", "* /members/labels"],
  [WRITERS, "* /mailings*"],
  [SECRETARIES, "* /mail*"],
  [SECRETARIES, "* /meetings*"],
  [SIGNED_IN, "* /my-meetings/*", "GET /card"],
  [FEE_READERS, "* /fees"],
  [
    TREASURERS,
    "POST /fees/*",
    "GET /fees/billing",
    "GET /fees/*/import",
    "GET /fees/*/cancel",
    "GET /fees/*/undo",
  ],
  [FEE_READERS, "GET /fees/*"],
  [AUDITORS, "GET /audit", "GET /audit/verify"],
  [ADMINS, "* /members/*", "* /settings*", "* /applications*", "* /audit/data"],
];

function allowedOn(table, { method, path }) {
  const fits = (pattern) =>
    new RegExp(`^${pattern.replaceAll("*", ".*")}$`).test(`${method} ${path}`);
  const [allowed] = table.find(([, ...patterns]) => patterns.some(fits)) ??
    assert.fail(`No row for ${method} ${path}`);
  return allowed;
}

function signInAs(site, role) {
  if (role === "guardian") return guardianOf(site, { fullname: "Lauri Lapsi" });
  return role === "leader" ? leaderOf(site, "Juniors") : site.person(role);
}

/** Those that end the caller's own access go last. */
function inSafeOrder(routes) {
  const rank = ({ method, path }) =>
    method === "GET"
      ? 0
      : /sign-out|session\/end|me\/session$/.test(path)
      ? 3
      : /resign/.test(path)
      ? 2
      : 1;
  return routes.toSorted((a, b) => rank(a) - rank(b));
}

Deno.test("every API route lets in exactly the roles that it should, people and clients alike", async () => {
  await using site = await TestRegister.start();
  const callers = [["stranger", undefined]];
  for (const role of CLIENT_ROLES) {
    const { secret } = await site.admin.call(addClient, { id: `${role}-client`, role });
    callers.push([
      role,
      await site.api({ clientId: `${role}-client`, clientSecret: secret }).token(),
    ]);
  }
  for (const role of SIGNED_IN) callers.push([role, (await signInAs(site, role)).token]);
  for (const route of inSafeOrder(ROUTES)) {
    for (const [role, token] of callers) {
      // The input is never valid, so whoever is let in changes nothing.
      const { status, json } = await send(route.method, `${site.url}${route.path}?bad`, {
        token,
        body: "{",
        keepAlive: true,
      });
      const refusal = allowedOn(API, route).includes(role) ? undefined : token ? 403 : 401;
      const actual = [401, 403].includes(status) ? status : undefined;
      assert.equal(actual, refusal, `${role}: ${route.method} ${route.path} gave ${json.code}`);
    }
  }
});

Deno.test("a site's token reaches what its person's role does, and each use is logged", async () => {
  await using site = await TestRegister.start();
  const wiki = await RelyingParty.register(site.url, site.admin, { id: "wiki", role: "admin" });
  const latestUse = async () =>
    (await site.admin.call(listEntries, { actor: "wiki", limit: 1 })).entries[0]?.number ?? 0;
  for (const role of ROLES) {
    const { visitor } = await signInAs(site, role);
    const { access_token: token } = await wiki.tokensOf(visitor, {
      scope: ["openid", ...SCOPES].join(" "),
    });
    for (const route of inSafeOrder(ROUTES).filter(({ scopes }) => scopes !== "public")) {
      const name = `${role}: ${route.method} ${route.path}`;
      const isLetIn = allowedOn(API, route).includes(role);
      const before = isLetIn && await latestUse();
      const { status } = await send(
        route.method,
        site.url + route.path + (route.method === "GET" ? "" : "?bad"),
        {
          token,
          body: route.method === "GET" ? undefined : "{",
          keepAlive: true,
        },
      );
      assert.equal([401, 403].includes(status), !isLetIn, name);
      if (status < 300) assert.ok(await latestUse() > before, `${name} was not logged`);
    }
  }
});

Deno.test("every page lets in exactly the roles that it should", async () => {
  await using site = await TestRegister.start();
  const target = await site.admin.createMember({ fullname: "Salla Salainen" });
  for (const role of ANYONE) {
    const visitor = role === "stranger" ? site.visitor() : (await signInAs(site, role)).visitor;
    await visitor.open("/sign-in");
    for (const page of inSafeOrder(PAGES)) {
      const { method } = page;
      const path = page.path.replace(/:\w+/, method === "GET" ? target.id : "nothing");
      const body = method === "POST"
        ? new URLSearchParams({ _token: visitor.cookies.get("effireg-form") })
        : undefined;
      const { html, headers } = await visitor.request(path, { method, body });
      const isSentToSignIn = role === "stranger" &&
        /^\/login\?|^\/sign-in$/.test(headers.get("Location") ?? "") &&
        !/^\/(?:interaction|session)/.test(path);
      const isLetIn = !isSentToSignIn && !html.includes("Your role does not allow this");
      assert.equal(isLetIn, allowedOn(WEB, page).includes(role), `${role}: ${method} ${page.path}`);
      if (!STAFF.includes(role)) assert.doesNotMatch(html, /Salainen/);
    }
  }
});
