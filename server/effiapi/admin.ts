import { grantRole, listRoles, readRole } from "../../lib/admin/roles.ts";
import * as roles from "../../lib/api/admin_roles.ts";
import { type Route, route } from "./route.ts";

export const adminRoutes: Route[] = [
  route(roles.listRoles, async ({ register, actor }) => ({
    people: await listRoles(register, actor),
  })),
  route(roles.readRole, ({ register, actor }, { id }) => readRole(register, actor, id)),
  route(
    roles.grantRole,
    ({ register, actor }, { id, ...allowance }) => grantRole(register, actor, id, allowance),
  ),
];
