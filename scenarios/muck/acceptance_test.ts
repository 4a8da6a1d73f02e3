import { testScenarios } from "../../lib/subplot/mod.ts";

await testScenarios(new URL("./muck.subplot", import.meta.url));
