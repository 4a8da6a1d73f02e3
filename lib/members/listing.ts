import { logAccess } from "../audit/log.ts";
import { type Actor, requireScopes } from "../auth/actor.ts";
import { isAddress } from "../email_address.ts";
import type { Position } from "../muck/storage.ts";
import type { Stored } from "../records/collection.ts";
import { type Cursors, pageOf, type PageQuery } from "../records/paging.ts";
import { association } from "../register/association.ts";
import type { Register } from "../register/register.ts";
import { dayOf } from "../time.ts";
import { addressRange, members } from "./collection.ts";
import { type MemberFilter, memberTest } from "./filter.ts";
import type { Member } from "./member.ts";
import { alphabetOf } from "./names.ts";

/** One page of members in name order. */
export async function listMembers(
  register: Register,
  actor: Actor,
  query: MemberFilter & PageQuery,
): Promise<Cursors & { members: Stored<Member>[] }> {
  requireScopes(actor, "show", "super");
  const { items, ...cursors } = await pageOf(query, (from) => walkMembers(register, query, from));
  await logAccess(register, actor, { operation: "list", people: items.map(({ owner }) => owner) });
  return { members: items, ...cursors };
}

/** The members that pass a filter, in name order. It checks no access and logs nothing. */
export async function* walkMembers(
  { records, now }: Register,
  filter: MemberFilter,
  from: { after?: Position; reverse?: boolean } = {},
): AsyncGenerator<Stored<Member> & Position> {
  const { language } = await association.read(records);
  const text = (filter.exactly ?? filter.text ?? "").trim();
  const range = isAddress(text) && await records.count(members, addressRange(text)) > 0
    ? addressRange(text)
    : { index: alphabetOf(language) };
  const passes = memberTest(filter, dayOf(now()));
  for await (const member of records.scan(members, { ...range, ...from })) {
    if (passes(member.body)) yield member;
  }
}
