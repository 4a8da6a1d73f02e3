/** Steps that call effiapi over HTTP: as "admin", as a member who has a token, or else with none. */
import assert from "node:assert/strict";
import type { ScenarioContext } from "../../lib/subplot/mod.ts";
import { send } from "../support/http.ts";
import { RelyingParty } from "../support/relying_party.ts";
import { signIn } from "./steps.ts";
import { worldOf } from "./world.ts";

interface Request {
  name: string;
  id?: string;
  revision?: string;
  body?: string;
}

class Tokens extends Map<string, string> {}

export async function getToken(
  context: ScenarioContext,
  { name }: { name: string },
): Promise<void> {
  const world = worldOf(context);
  await signIn(context, { name });
  const { url, admin } = world.server;
  const app = await RelyingParty.register(url, admin, { id: `app-of-${name}`, role: "admin" });
  const tokens = await app.tokensOf(world.visitor(name), {
    scope: "openid create show update delete super self",
  });
  context.state(Tokens).set(name, tokens.access_token);
}

function step(
  method: string,
  path: string,
): (context: ScenarioContext, request: Request) => Promise<void> {
  return async (context, { name, id, revision, body }) => {
    const world = worldOf(context);
    world.answer = await send(method, world.server.url + path, {
      token: name === "admin" ? await world.server.admin.token() : context.state(Tokens).get(name),
      headers: {
        ...id && { "Muck-Id": context.expand(id) },
        ...revision && { "Muck-Revision": context.expand(revision) },
      },
      body: body && context.expand(body),
    });
  };
}

export const postMember = step("POST", "/memb");
export const getMember = step("GET", "/memb");
export const putMember = step("PUT", "/memb");
export const deleteMember = step("DELETE", "/memb");
export const search = step("GET", "/search");
export const askStatus = step("GET", "/status");

export function checkStatus(context: ScenarioContext, { status }: { status: number }): void {
  const { answer } = worldOf(context);
  assert.equal(answer.status, status, answer.text);
}

export function checkProblem(
  context: ScenarioContext,
  { status, code }: { status: number; code: string },
): void {
  checkStatus(context, { status });
  assert.equal(worldOf(context).answer.json.code, code);
}

export function checkBody(context: ScenarioContext, { body }: { body: string }): void {
  for (const [field, value] of Object.entries(JSON.parse(context.expand(body)))) {
    assert.deepEqual(worldOf(context).answer.json[field], value);
  }
}

export function rememberHeader(
  context: ScenarioContext,
  { header, variable }: { header: string; variable: string },
): void {
  const value = worldOf(context).answer.headers[header.toLowerCase()];
  assert.ok(value, `The answer has no ${header}`);
  context.remember(variable, String(value));
}
