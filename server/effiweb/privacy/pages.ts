import type { Page } from "../../pages/page.ts";

export const privacyPages: Page[] = [];
