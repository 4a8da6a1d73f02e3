import type { Route } from "./route.ts";

export const joiningRoutes: Route[] = [];
