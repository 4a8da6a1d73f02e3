import type { Page } from "../../pages/page.ts";
import { editPages } from "./edit.tsx";
import { listPages } from "./list.tsx";
import { detailPages } from "./member.tsx";

// `/members/new` comes before `/members/:id`, which would take it.
export const memberPages: Page[] = [...listPages, ...editPages, ...detailPages];
