import type { Page } from "../../pages/page.ts";

export const joiningPages: Page[] = [];
