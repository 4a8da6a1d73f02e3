import type { Route } from "./route.ts";

export const feeRoutes: Route[] = [];
