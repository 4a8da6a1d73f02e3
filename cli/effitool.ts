#!/usr/bin/env -S deno run -A
import type * as subplot from "../lib/subplot/mod.ts";
import { runProgram } from "./program.ts";

/** A test file that the bundled effitool has generated imports its runner from the bundle. */
export const testScenarios: typeof subplot.testScenarios = async (...args) =>
  (await import("../lib/subplot/run/register.ts")).testScenarios(...args);

if (import.meta.main) await runProgram(Deno.args);
