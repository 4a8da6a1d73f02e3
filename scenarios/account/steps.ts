import assert from "node:assert/strict";
import type { ScenarioContext } from "../../lib/subplot/mod.ts";
import { restartRegister, startRegister } from "../register/steps.ts";
import { addressOf, worldOf } from "../register/world.ts";
import { effitool } from "../support/effitool.ts";
import { Authenticator } from "./authenticator.ts";

type WithKey = { name: string; key: string };

class Passkeys extends Map<string, Authenticator> {}

export async function startAtHostName(context: ScenarioContext): Promise<void> {
  await startRegister(context);
  const { flags, server } = worldOf(context);
  flags.push("--url", `http://localhost:${new URL(server.url).port}`);
  await restartRegister(context);
}

export async function stopRegister(context: ScenarioContext): Promise<void> {
  assert.equal(await worldOf(context).server.stop(), 0);
}

export async function recover(context: ScenarioContext, { name }: { name: string }): Promise<void> {
  const { data } = worldOf(context).server;
  const { code, stdout, stderr } = await effitool(data, "recover", addressOf(name));
  assert.equal(code, 0, stderr);
  context.remember("link", /http\S+/.exec(stdout)![0]);
}

export async function addPasskey(context: ScenarioContext, { name, key }: WithKey): Promise<void> {
  const world = worldOf(context);
  const passkey = new Authenticator(world.server.url);
  context.state(Passkeys).set(key, passkey);
  assert.equal((await passkey.addWith(world.visitor(name), key)).status, 200);
}

export async function usePasskey(context: ScenarioContext, { name, key }: WithKey): Promise<void> {
  await context.state(Passkeys).get(key)!.signInWith(worldOf(context).visitor(name));
}

export async function takeNotice(
  context: ScenarioContext,
  { address, text }: { address: string; text: string },
): Promise<void> {
  const mail = await worldOf(context).mailbox.take(address, /^(A change to your|Muutos tiliisi)/);
  assert.ok(mail.text?.includes(text), mail.text);
}
