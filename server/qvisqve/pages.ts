import type { Page } from "../pages/page.ts";
import { confirmPages } from "./confirm.tsx";
import { interactionPages } from "./interaction.tsx";
import { setupPages } from "./setup.tsx";
import { signInPages } from "./sign_in.tsx";

export const QVISQVE_PAGES: readonly Page[] = [
  ...signInPages,
  ...confirmPages,
  ...interactionPages,
  ...setupPages,
];
