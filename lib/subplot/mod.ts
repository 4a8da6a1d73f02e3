/**
 * Subplot: acceptance criteria in Markdown that people can read and `deno test` can run.
 *
 * @module
 */

export { DocumentError, type Location, type Mistake } from "./findings.ts";
export type { Captures, ScenarioContext, StepFunction } from "./run/context.ts";
export { type TestOptions, testScenarios } from "./run/register.ts";
export { type Daemon, type DaemonOptions, startDaemon } from "./steps/background.ts";
export {
  type CommandOptions,
  type CommandResult,
  latestCommand,
  runCommand,
} from "./steps/commands.ts";
