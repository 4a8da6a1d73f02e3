import { grantRole, listRoles, readRole } from "../../lib/admin/roles.ts";
import { changeSettings, readSettings } from "../../lib/admin/settings.ts";
import { readStatistics } from "../../lib/admin/statistics.ts";
import * as api from "../../lib/api/admin.ts";
import * as roles from "../../lib/api/admin_roles.ts";
import { recordOf } from "./members.ts";
import { type Route, route } from "./route.ts";

export const adminRoutes: Route[] = [
  route(api.readSettings, ({ register, actor }) => readSettings(register, actor)),
  route(
    api.changeSettings,
    ({ register, actor }, changes) => changeSettings(register, actor, changes),
  ),
  route(api.readStatistics, ({ register, actor }) => readStatistics(register, actor)),
  route(roles.listRoles, async ({ register, actor }) => ({
    people: await listRoles(register, actor),
  })),
  route(roles.readRole, async ({ register, actor }, { id }) => {
    const { member, allowance } = await readRole(register, actor, id);
    return { ...recordOf(member), ...allowance };
  }),
  route(
    roles.grantRole,
    ({ register, actor }, { id, ...allowance }) => grantRole(register, actor, id, allowance),
  ),
];
