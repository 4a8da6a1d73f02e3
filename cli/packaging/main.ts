/** The tasks `bundle`, `deb` and `install`, and npm's `prepare`. */
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { runCommand } from "../../server/command_line.ts";
import { buildBundle, runTool } from "./bundles.ts";
import { buildDeb } from "./deb.ts";
import { buildNodeLibrary } from "./node_library.ts";

const program = new Command("packaging");

program.command("bundle").argument("[folder]", "where to write", "dist").action(
  async (folder: string) => {
    for (const name of ["server", "effitool"] as const) {
      console.log(await buildBundle(name, resolve(folder)));
    }
  },
);

program.command("deb").argument("[folder]", "where to write", "dist").action(
  async (folder: string) => {
    await buildDeb(resolve(folder));
  },
);

program.command("node").action(buildNodeLibrary);

// `deno install` only points at a script, so it is given a bundle that outlives the checkout.
program.command("install")
  .option(
    "--root <dir>",
    "where to install",
    Deno.env.get("DENO_INSTALL_ROOT") ?? join(homedir(), ".deno"),
  )
  .action(async (flags: { root: string }) => {
    const root = resolve(flags.root);
    const bundle = await buildBundle("effitool", join(root, "lib", "effireg"), { split: true });
    const options = ["--global", "--force", "-A", "--no-config", "--root", root];
    // Else Deno reads the code of every command before it runs one.
    options.push("--unstable-lazy-dynamic-imports");
    await runTool(Deno.execPath(), "install", ...options, "--name", "effitool", bundle);
  });

await runCommand(program, Deno.args);
