import { Command } from "commander";
import { EffiregError } from "../lib/errors.ts";
import { COMMANDS } from "./commands.ts";

/** Runs effitool. A foreseen failure prints one line and sets the exit code. */
export async function runProgram(args: string[]): Promise<void> {
  const program = new Command("effitool");
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).summary(summary).description(summary);
    if (args.includes(name)) (await load())(command);
  }
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof EffiregError)) throw error;
    console.error(`effitool: ${error.message}`);
    Deno.exitCode = 1;
  }
}
