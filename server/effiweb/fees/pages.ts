import type { Page } from "../../pages/page.ts";

export const feePages: Page[] = [];
