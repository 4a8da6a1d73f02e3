import * as api from "../../lib/api/privacy.ts";
import { handOverData, ownData } from "../../lib/privacy/personal_data.ts";
import { previewRetention } from "../../lib/privacy/preview.ts";
import { changeTimes, eraseDueNow } from "../../lib/privacy/retention.ts";
import { auditRoutes } from "./audit.ts";
import { type Route, route } from "./route.ts";

export const privacyRoutes: Route[] = [
  ...auditRoutes,
  route(api.ownData, ({ register, actor }) => ownData(register, actor)),
  route(api.handOverData, ({ register, actor }, order) => handOverData(register, actor, order)),
  route(
    api.showRetention,
    ({ register, actor }, times) => previewRetention(register, actor, times),
  ),
  route(api.setRetention, ({ register, actor }, times) => changeTimes(register, actor, times)),
  route(api.runRetention, ({ register, actor }) => eraseDueNow(register, actor)),
];
