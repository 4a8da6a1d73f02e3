import * as api from "../../lib/api/session.ts";
import { signOut } from "../../lib/auth/sessions.ts";
import { allowanceOf } from "../../lib/auth/staff.ts";
import { ownMember } from "../../lib/members/operations.ts";
import { recordOf } from "./members.ts";
import { type Route, route } from "./route.ts";

export const sessionRoutes: Route[] = [
  route(api.whoAmI, async ({ register, actor }) => ({
    ...recordOf(await ownMember(register.records, actor)),
    role: (await allowanceOf(register.records, actor.subject)).role,
    scopes: [...actor.scopes],
    awaitsPasskey: actor.awaitsPasskey || undefined,
  })),
  route(api.signOut, ({ register, actor }) => signOut(register, actor)),
];
