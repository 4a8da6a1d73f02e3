import * as api from "../../lib/api/members.ts";
import type { MemberRecord } from "../../lib/client/client.ts";
import { listMembers } from "../../lib/members/listing.ts";
import type { Member } from "../../lib/members/member.ts";
import type { Stored } from "../../lib/records/collection.ts";
import { type Route, route } from "./route.ts";

export const memberRoutes: Route[] = [
  route(api.listMembers, async ({ register, actor }, query) => {
    const page = await listMembers(register, actor, query);
    return { ...page, members: page.members.map(recordOf) };
  }),
];

export function recordOf({ id, revision, body }: Stored<Member>): MemberRecord {
  return { id, revision, member: body };
}
