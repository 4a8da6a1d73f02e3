import { auditRoutes } from "./audit.ts";
import type { Route } from "./route.ts";

export const privacyRoutes: Route[] = [...auditRoutes];
