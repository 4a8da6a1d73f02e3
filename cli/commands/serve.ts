import type { Command } from "commander";
import { addServeFlags, type ServeFlags } from "../../server/serve_flags.ts";

export function defineServe(command: Command): void {
  addServeFlags(command).action(async (flags: ServeFlags) => {
    await (await import("../../server/serve.ts")).serve(flags);
  });
}
