import { Command } from "commander";
import { runCommand } from "./command_line.ts";
import { serve } from "./serve.ts";
import { addServeFlags } from "./serve_flags.ts";

await runCommand(addServeFlags(new Command("effireg")).action(serve), Deno.args);
