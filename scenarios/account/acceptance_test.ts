import { testScenarios } from "../../lib/subplot/mod.ts";

await testScenarios(new URL("./account.subplot", import.meta.url));
