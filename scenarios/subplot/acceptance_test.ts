import { testScenarios } from "../../lib/subplot/mod.ts";

await testScenarios(new URL("./subplot.subplot", import.meta.url));
