import type { Page } from "../../pages/page.ts";
import { accessPages } from "./access.tsx";
import { addressPages } from "./address.tsx";
import { memberSessionPages } from "./member_sessions.tsx";
import { overviewPages } from "./overview.tsx";
import { passkeyPages } from "./passkeys.tsx";
import { passwordPages } from "./password.tsx";
import { resignationPages } from "./resignation.tsx";
import { securityPages } from "./security.tsx";

export const accountPages: Page[] = [
  ...overviewPages,
  ...accessPages,
  ...addressPages,
  ...passwordPages,
  ...passkeyPages,
  ...resignationPages,
  ...securityPages,
  ...memberSessionPages,
];
