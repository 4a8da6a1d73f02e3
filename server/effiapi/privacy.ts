import type { Route } from "./route.ts";

export const privacyRoutes: Route[] = [];
