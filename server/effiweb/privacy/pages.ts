import type { Page } from "../../pages/page.ts";
import { auditPages } from "./audit.tsx";
import { handOverPages } from "./hand_over.tsx";
import { myDataPages } from "./my_data.tsx";
import { retentionPages } from "./retention.tsx";
import { verifyPages } from "./verify.tsx";

export const privacyPages: Page[] = [
  ...myDataPages,
  ...auditPages,
  ...verifyPages,
  ...handOverPages,
  ...retentionPages,
];
