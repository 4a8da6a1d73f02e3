import * as api from "../../lib/api/audit.ts";
import { listEntries, listOwnEntries } from "../../lib/audit/reading.ts";
import { verifyLog } from "../../lib/audit/verify.ts";
import { type Route, route } from "./route.ts";

export const auditRoutes: Route[] = [
  route(api.listOwnEntries, ({ register, actor }, page) => listOwnEntries(register, actor, page)),
  route(api.listEntries, ({ register, actor }, query) => listEntries(register, actor, query)),
  route(api.verifyLog, ({ register, actor }, { head }) => verifyLog(register, actor, head)),
];
