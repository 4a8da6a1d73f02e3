import assert from "node:assert/strict";
import * as oidc from "openid-client";
import { TestRegister } from "../../scenarios/support/register.ts";
import { RelyingParty } from "../../scenarios/support/relying_party.ts";
import { whoAmI } from "../api/session.ts";
import { assignRole } from "./staff.ts";

Deno.test("a role that is taken away cannot be refreshed into tokens for another Muck", async () => {
  await using site = await TestRegister.start();
  const { visitor, subjectId, api } = await site.person("auditor");
  const settings = { id: "notes", role: "admin", audience: "notes" };
  const notes = await RelyingParty.register(site.url, site.admin, settings);
  const asked = { scope: "openid show super offline_access", prompt: "consent" };
  const first = await notes.tokensOf(visitor, asked);
  const { refresh_token, scope } = await oidc.refreshTokenGrant(notes.config, first.refresh_token);
  assert.match(scope, /super/);

  await site.register.records.transaction((tx) => assignRole(tx, subjectId, { role: "member" }));
  await assert.rejects(oidc.refreshTokenGrant(notes.config, refresh_token), {
    error: "invalid_grant",
  });
  assert.equal((await api.call(whoAmI, {})).role, "member", "they stay signed in");
});
