import icons from "npm:@plantuml/core@1.2026.8/openiconic.js" with { type: "text" };
import engine from "npm:@plantuml/core@1.2026.8/plantuml.js" with { type: "text" };
import themes from "npm:@plantuml/core@1.2026.8/themes.js" with { type: "text" };
import type { Diagram } from "../document.ts";
import { refuse } from "../findings.ts";
import { makeGlobals } from "./plantuml_host.ts";

type Render = (lines: string[], done: (svg: string) => void, fail: (why: string) => void) => void;

let render: Render | undefined;
/** The engine draws one diagram at a time. */
let queue: Promise<unknown> = Promise.resolve();

/**
 * The engine is a module for browsers. It is run as a function whose arguments stand for its
 * globals, since a `window` or `document` set for the whole process would mislead other libraries.
 */
function loadEngine(): Render {
  const globals = makeGlobals();
  const body = engine.replace(
    /export\s*\{[^}]*?(\w+) as renderToString[^}]*\};?\s*$/,
    "return $1;",
  );
  const run = new Function(...Object.keys(globals), [themes, icons, body].join(";\n"));
  return run(...Object.values(globals));
}

export async function drawPlantUml({ text, at }: Diagram): Promise<string> {
  const lines = text.trimEnd().split("\n");
  const start = lines.findIndex((line) => /^\s*@start/.test(line));
  const framed = start < 0 ? ["@startuml", ...lines, "@enduml"] : lines.slice(start);
  const drawing = queue.then(() =>
    new Promise<string>((resolve, reject) => (render ??= loadEngine())(framed, resolve, reject))
  );
  queue = drawing.catch(() => {});
  const svg = await drawing;

  // PlantUML reports a mistake by drawing a picture of it.
  const words = [...svg.matchAll(/<text\b[^>]*>([^<]+)</g)].map((found) => found[1]);
  const line = /\[From \S+ \(line (\d+)\) ?\]/.exec(words.join("\n").replaceAll("\xa0", " "))?.[1];
  if (line) {
    const place = { ...at, line: at.line + start + Number(line) - 1 };
    refuse(place, `cannot draw the plantuml diagram: ${words.at(-1)?.trim()}`);
  }
  return svg.replaceAll('font-family="sans-serif"', 'font-family="Helvetica,Arial,sans-serif"');
}
