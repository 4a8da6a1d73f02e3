import { testScenarios } from "../../lib/subplot/mod.ts";

await testScenarios(new URL("./backup.subplot", import.meta.url));
