/**
 * `deno test` gives each file a new isolate, where loading the register and warming it up take about
 * a second. So `deno task test` deals the files out to three isolates. Each still runs alone too.
 */
import { globSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, run } from "../support/effitool.ts";
import { findProgram } from "../support/programs.ts";

type Share = 0 | 1 | 2;

/** Registers the tests of the files that fall to `share`. */
export async function loadShare(share: Share): Promise<void> {
  if (share === 0) await skipPythonShim();
  const files = globSync("{cli,lib,scenarios,server}/**/*_test.{ts,tsx}", { cwd: ROOT })
    .filter((file) => !file.startsWith("scenarios/packages/")).sort();
  for (const [index, file] of files.entries()) {
    if (shareOf(file, index) === share) await import(pathToFileURL(ROOT + file).href);
  }
}

/** The browser's tests stay together, so that there is one Chromium. The rest evens the load. */
function shareOf(file: string, index: number): Share {
  if (/^(?:scenarios\/(?:browser|muck)|lib\/subplot)\//.test(file)) return 0;
  return index % 2 === 0 ? 1 : 2;
}

/** A version manager's `python3` is a script that takes several times as long as Python to start. */
async function skipPythonShim(): Promise<void> {
  const python = findProgram(["python3"]);
  if (!python?.includes("/shims/")) return;
  const { stdout } = await run([python, "-c", "import sys; print(sys.executable)"]);
  Deno.env.set("PATH", dirname(stdout.trim()) + delimiter + Deno.env.get("PATH"));
}
