import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { EffiregError } from "../../lib/errors.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const ENTRIES = { server: "server/main.ts", effitool: "cli/effitool.ts" };

/** Builds one file that `deno run` starts with no checkout and no network, and gives its path. */
export async function buildBundle(name: keyof typeof ENTRIES, folder: string): Promise<string> {
  const output = join(folder, `${name}.js`);
  await Deno.mkdir(folder, { recursive: true });
  // oidc-provider stores its models under the names of their classes.
  const options = ["--quiet", "--minify", "--keep-names", "--output", output];
  await runTool(Deno.execPath(), "bundle", ...options, ENTRIES[name]);
  return output;
}

/** Runs a program in the checkout, with its output shown. */
export async function runTool(program: string, ...args: string[]): Promise<void> {
  const { success } = await new Deno.Command(program, { args, cwd: ROOT }).spawn().status;
  if (!success) throw new EffiregError(`"${program} ${args[0]}" failed`, { code: "build_failed" });
}
