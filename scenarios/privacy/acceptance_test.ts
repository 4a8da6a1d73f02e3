import { testScenarios } from "../../lib/subplot/mod.ts";

await testScenarios(new URL("./privacy.subplot", import.meta.url));
