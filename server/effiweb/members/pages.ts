import { type Page, page } from "../../pages/page.ts";
import { showList } from "./list.tsx";

export const memberPages: Page[] = [page("GET", "/members", ["show", "super"], showList)];
