import type { Page } from "../../pages/page.ts";
import { clientPages } from "./clients.tsx";
import { dashboardPages } from "./dashboard.tsx";
import { newClientPages } from "./new_client.tsx";
import { rolePages } from "./roles.tsx";
import { settingsPages } from "./settings.tsx";

export const adminPages: Page[] = [
  ...dashboardPages,
  ...settingsPages,
  ...rolePages,
  ...clientPages,
  ...newClientPages,
];
