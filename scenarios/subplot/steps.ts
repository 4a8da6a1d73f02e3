import assert from "node:assert/strict";
import { delimiter, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { latestCommand, type ScenarioContext } from "../../lib/subplot/mod.ts";

const PROJECT = fileURLToPath(new URL("../..", import.meta.url));

/** Puts `effitool`, and the Deno that runs the tests, on the scenario's `PATH`. */
export function installEffitool(context: ScenarioContext): void {
  const bin = context.path("bin");
  const script = 'exec deno run -Aq --config "$PROJECT/deno.json" "$PROJECT/cli/effitool.ts" "$@"';
  Deno.mkdirSync(bin);
  Deno.writeTextFileSync(`${bin}/effitool`, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const path = [bin, dirname(Deno.execPath()), Deno.env.get("PATH")].join(delimiter);
  Object.assign(context.env, { PROJECT, PATH: path, NO_COLOR: "1" });
}

export function checkMentions(
  context: ScenarioContext,
  { text, count }: { text: string; count: number },
): void {
  assert.equal(latestCommand(context).stdout.split(text).length - 1, count);
}
