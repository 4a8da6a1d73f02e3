import { logAccess } from "../audit/log.ts";
import { type Actor, requireScopes } from "../auth/actor.ts";
import { isAddress } from "../email_address.ts";
import type { Position } from "../muck/storage.ts";
import type { Stored } from "../records/collection.ts";
import { decodeCursor, encodeCursor } from "../records/cursor.ts";
import { association } from "../register/association.ts";
import type { Register } from "../register/register.ts";
import { dayOf } from "../time.ts";
import { addressRange, members } from "./collection.ts";
import { type MemberFilter, memberTest } from "./filter.ts";
import type { Member } from "./member.ts";
import { alphabetOf } from "./names.ts";

export interface MemberPage {
  members: Stored<Member>[];
  /** Given as `after`, this leads to the next page. */
  next?: string;
  /** Given as `before`, this leads to the previous page. */
  previous?: string;
}

/** One page of members in name order, from just `after` or just `before` a cursor. */
export async function listMembers(
  register: Register,
  actor: Actor,
  query: MemberFilter & { after?: string; before?: string; limit: number },
): Promise<MemberPage> {
  requireScopes(actor, "show", "super");
  const cursor = query.before ?? query.after;
  const reverse = query.before !== undefined;
  const start = cursor === undefined ? undefined : decodeCursor(cursor);
  const page: (Stored<Member> & Position)[] = [];
  let hasMore = false;
  for await (const member of walkMembers(register, query, { after: start, reverse })) {
    hasMore = page.length === query.limit;
    if (hasMore) break;
    page.push(member);
  }
  if (reverse) page.reverse();
  await logAccess(register, actor, { operation: "list", people: page.map(({ owner }) => owner) });
  const [hasNext, hasPrevious] = reverse ? [true, hasMore] : [hasMore, start !== undefined];
  const [first, last] = [page.at(0), page.at(-1)];
  return {
    members: page,
    next: hasNext && last ? encodeCursor(last) : undefined,
    previous: hasPrevious && first ? encodeCursor(first) : undefined,
  };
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
