/** Typesets every acceptance document into `dist/acceptance/`, with the latest run's results. */

import { existsSync, globSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { DocumentError, typesetDocument } from "../lib/subplot/mod.ts";

const project = relative(Deno.cwd(), fileURLToPath(new URL("..", import.meta.url)));
const folder = join(project, "dist", "acceptance");
const junit = join(folder, "junit.xml");
const results = existsSync(junit) ? junit : undefined;
if (!results) console.error(`There is no ${junit} yet: run "deno task acceptance" for results`);

for (const path of globSync("scenarios/*/*.subplot", { cwd: project || "." }).sort()) {
  const output = join(folder, `${basename(path, ".subplot")}.html`);
  try {
    await typesetDocument(join(project, path), {
      output,
      results,
      onWarning: (warning) => console.error(new DocumentError([warning]).message),
    });
    console.log(output);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    console.error(error.message);
    Deno.exitCode = 1;
  }
}
