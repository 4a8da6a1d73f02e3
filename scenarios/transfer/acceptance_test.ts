import { testScenarios } from "../../lib/subplot/mod.ts";

await testScenarios(new URL("./transfer.subplot", import.meta.url));
