/** What members change of their own membership. */
import { type Actor, requireScopes } from "../auth/actor.ts";
import { requirePasskeyProof } from "../auth/passkey_requirement.ts";
import { assignRole, isStaff } from "../auth/staff.ts";
import { Refusal } from "../i18n/refusal.ts";
import type { Language } from "../i18n/say.ts";
import { isCurrent, parseMember } from "../members/member.ts";
import { CONTACT_FIELDS, ownMember } from "../members/operations.ts";
import { saveMember } from "../members/saving.ts";
import type { Register } from "../register/register.ts";
import { dayOf } from "../time.ts";
import { tellMember } from "./notices.ts";

/** Changes the contact fields that are given, and no others. A blank one is removed. */
export async function changeContactDetails(
  { records }: Register,
  actor: Actor,
  changes: Record<string, string | undefined>,
): Promise<void> {
  requireScopes(actor, "self");
  await records.transaction(async (tx) => {
    const before = await ownMember(tx, actor);
    const member = { ...before.body };
    for (const field of CONTACT_FIELDS) {
      const value = changes[field]?.trim();
      if (value === "") delete member[field];
      else if (value !== undefined) member[field] = value;
    }
    await saveMember(tx, parseMember(member), before);
  });
}

/** Ends the actor's membership today, and any staff role with it. Returns the day. */
export function resign(register: Register, actor: Actor, language?: Language): Promise<string> {
  requireScopes(actor, "self");
  return register.records.transaction(async (tx) => {
    const before = await ownMember(tx, actor);
    const left = dayOf(register.now());
    if (!isCurrent(before.body, left)) {
      throw new Refusal((t) => t.account.alreadyLeft, { status: 409, code: "already_left" });
    }
    await requirePasskeyProof(tx, actor);
    if (await isStaff(tx, actor.subject)) await assignRole(tx, actor.subject, { role: "member" });
    await saveMember(tx, { ...before.body, left }, before);
    await tellMember(register, tx, actor.subject, (t) => t.account.resigned, language);
    return left;
  });
}
