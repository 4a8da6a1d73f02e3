import { accountRoutes } from "./account.ts";
import { adminRoutes } from "./admin.ts";
import { clientRoutes } from "./clients.ts";
import { feeRoutes } from "./fees.ts";
import { healthRoutes } from "./health.ts";
import { joiningRoutes } from "./joining.ts";
import { membRoutes } from "./memb.ts";
import { memberRoutes } from "./members.ts";
import { effiapiOpenApi } from "./openapi.ts";
import { privacyRoutes } from "./privacy.ts";
import type { Route } from "./route.ts";
import { sessionRoutes } from "./session.ts";
import { transferRoutes } from "./transfer.ts";

export const ROUTES: readonly Route[] = [
  ...membRoutes,
  ...healthRoutes,
  { method: "GET", path: "/openapi.json", scopes: "public", answer: describeApi },
  ...memberRoutes,
  ...sessionRoutes,
  ...clientRoutes,
  ...accountRoutes,
  ...adminRoutes,
  ...feeRoutes,
  ...joiningRoutes,
  ...privacyRoutes,
  ...transferRoutes,
];

let description: string | undefined;

function describeApi(): Promise<Response> {
  description ??= JSON.stringify(effiapiOpenApi(ROUTES));
  return Promise.resolve(
    new Response(description, { headers: { "Content-Type": "application/json" } }),
  );
}
