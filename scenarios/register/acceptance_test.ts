import { testScenarios } from "../../lib/subplot/mod.ts";

await testScenarios(new URL("./register.subplot", import.meta.url));
