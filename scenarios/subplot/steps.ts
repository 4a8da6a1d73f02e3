import assert from "node:assert/strict";
import { delimiter, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type { ScenarioContext } from "../../lib/subplot/mod.ts";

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

export function writeFiles(context: ScenarioContext, names: Record<string, string>): void {
  for (const name of Object.values(names)) {
    Deno.writeTextFileSync(context.path(name), context.file(name));
  }
}

export function replaceInFile(
  context: ScenarioContext,
  { old, replacement, filename }: { old: string; replacement: string; filename: string },
): void {
  const text = Deno.readTextFileSync(context.path(filename));
  assert.ok(text.includes(old), `There is no "${old}" in ${filename}`);
  Deno.writeTextFileSync(context.path(filename), text.replace(old, replacement));
}

export function checkPageText(
  context: ScenarioContext,
  { filename, text }: { filename: string; text: string },
): void {
  const [, body] = Deno.readTextFileSync(context.path(filename)).split("<body>");
  const words = body.replace(/<[^>]*>/g, "");
  assert.ok(words.includes(text), `The page says:\n${words}`);
}

export function countDiagrams(
  context: ScenarioContext,
  { filename, count }: { filename: string; count: number },
): void {
  const page = Deno.readTextFileSync(context.path(filename));
  const images = [...page.matchAll(/src="data:image\/svg\+xml;base64,([^"]*)/g)];
  assert.equal(images.filter(([, data]) => atob(data).includes("</svg>")).length, count);
}
