import { ASSETS } from "../pages/assets.ts";
import type { Page } from "../pages/page.ts";
import { QVISQVE_PAGES } from "../qvisqve/pages.ts";
import { accountPages } from "./account/pages.ts";
import { adminPages } from "./admin/pages.ts";
import { feePages } from "./fees/pages.ts";
import { joiningPages } from "./joining/pages.ts";
import { loginPages } from "./login.ts";
import { memberPages } from "./members/pages.ts";
import { membershipPages } from "./membership.tsx";
import { privacyPages } from "./privacy/pages.ts";
import { transferPages } from "./transfer/pages.ts";

export const PAGES: readonly Page[] = [
  ...ASSETS,
  ...QVISQVE_PAGES,
  ...loginPages,
  ...membershipPages,
  ...accountPages,
  ...adminPages,
  ...feePages,
  ...joiningPages,
  ...privacyPages,
  ...transferPages,
  // Last, since `/members/:id` would take the paths of the import and export pages.
  ...memberPages,
];
