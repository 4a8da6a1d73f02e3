/** A member's ways in, and the sessions and sites that now have access. */
import type { Account } from "../api/account.ts";
import { type Actor, hasFreshSignIn, requireScopes } from "../auth/actor.ts";
import { addressChanges } from "../auth/address_changes.ts";
import { clients } from "../auth/clients.ts";
import { consents } from "../auth/consents.ts";
import { lacksPasskeyProof, passkeyRequirement } from "../auth/passkey_requirement.ts";
import { passkeysOf } from "../auth/passkeys.ts";
import { hasPassword } from "../auth/passwords.ts";
import { endOtherSessions, endSessions, sessions } from "../auth/sessions.ts";
import { Refusal } from "../i18n/refusal.ts";
import { ownMember } from "../members/operations.ts";
import type { Records } from "../records/records.ts";
import type { Register } from "../register/register.ts";
import { isoTime } from "../time.ts";
import { describeDevice } from "./device.ts";

export async function showAccount({ records, now }: Register, actor: Actor): Promise<Account> {
  requireScopes(actor, "self");
  const { owner } = await ownMember(records, actor);
  return {
    hasPassword: await hasPassword(records, owner),
    pendingAddress: (await records.get(addressChanges, owner))?.body.address,
    isFresh: hasFreshSignIn(actor, now()),
    passkeysRequired: (await passkeyRequirement.read(records)).required,
    lacksPasskeyProof: await lacksPasskeyProof(records, actor),
    passkeys: (await passkeysOf(records, owner)).map(({ id, name, addedAt, lastUsedAt }) => ({
      id,
      name,
      added: isoTime(addedAt),
      lastUsed: lastUsedAt === undefined ? undefined : isoTime(lastUsedAt),
    })),
    sessions: await sessionsOf(records, actor),
    consents: await consentsOf(records, owner),
  };
}

/** Ends one of the actor's sessions, or without an id all but the one in use. */
export async function endOwnSessions(
  { records }: Register,
  actor: Actor,
  id: string | undefined,
): Promise<void> {
  requireScopes(actor, "self");
  await records.transaction(async (tx) => {
    if (id === undefined) return await endOtherSessions(tx, actor);
    if ((await tx.get(sessions, id))?.owner !== actor.subject) {
      throw new Refusal((t) => t.account.noSuchSession, { status: 404, code: "not_found" });
    }
    await endSessions(tx, actor.subject, (other) => other === id);
  });
}

/** The one in use first, and then by their last use. */
async function sessionsOf(records: Records, actor: Actor): Promise<Account["sessions"]> {
  return (await records.find(sessions, "owner", actor.subject))
    .map(({ id, body }) => ({
      id,
      isCurrent: id === actor.session?.id,
      device: describeDevice(body.device),
      method: body.method,
      signedIn: isoTime(body.signedInAt),
      lastSeen: isoTime(body.lastSeenAt),
    }))
    .sort((a, b) => +b.isCurrent - +a.isCurrent || b.lastSeen.localeCompare(a.lastSeen));
}

async function consentsOf(records: Records, subjectId: string): Promise<Account["consents"]> {
  const given = await records.find(consents, "owner", subjectId);
  return await Promise.all(given.map(async ({ body: { clientId, scopes, givenAt } }) => ({
    client: clientId,
    name: (await records.get(clients, clientId))?.body.settings.name ?? clientId,
    scopes,
    given: isoTime(givenAt),
  })));
}
