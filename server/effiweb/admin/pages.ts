import type { Page } from "../../pages/page.ts";

export const adminPages: Page[] = [];
