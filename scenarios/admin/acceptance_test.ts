import { testScenarios } from "../../lib/subplot/mod.ts";

await testScenarios(new URL("./admin.subplot", import.meta.url));
