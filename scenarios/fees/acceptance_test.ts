import { testScenarios } from "../../lib/subplot/mod.ts";

await testScenarios(new URL("./fees.subplot", import.meta.url));
