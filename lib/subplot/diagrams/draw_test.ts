import assert from "node:assert/strict";
import { typesetDocument } from "../mod.ts";
import { documentOf, LIBRARY, PROJECT } from "../test_support.ts";
import { roadmapToDot } from "./roadmap.ts";

const block = (language, text) => `~~~${language}\n${text}\n~~~\n`;
const DIAGRAMS = block("dot", "digraph { Aino -> b }") + block("pikchr", 'box "Aino"') +
  block("plantuml", "@startuml\nAino -> b\n@enduml") + block("plantuml", "class Aino\nAino *-- B") +
  block("roadmap", 'a: { label: "Aino \\"&\\\\" }');

function assertDrawn(page) {
  const images = [...page.matchAll(/src="data:image\/svg\+xml;base64,(.*?)" alt="(.*?)"/g)];
  assert.equal(images.length, 5);
  for (const [, data, description] of images) {
    assert.match(atob(data), /<svg[^]*>Aino[^]*<\/svg>/);
    assert.match(description, /Aino/);
  }
}

Deno.test("each kind of diagram becomes SVG, and leaves no globals behind", async () => {
  using folder = documentOf(DIAGRAMS);
  assertDrawn(await typesetDocument(folder.path("doc.subplot")));
  assert.deepEqual(["window", "document", "__dirname"].filter((name) => name in globalThis), []);
});

Deno.test("a broken diagram is reported at its faulty line", async () => {
  const cases = [
    ["dot", "digraph {\n -> }", /^doc.md:3:1: .*syntax error/],
    ["dot", "", /^doc.md:2:1: .*no graph/],
    ["pikchr", "box\narrow nowhere", /^doc.md:3:7: .*no such variable/],
    ["plantuml", "@startuml\na -> b\n]] c\n@enduml", /^doc.md:4:1: .*Syntax Error/],
    ["plantuml", "@startuml\n!include other.puml\n@enduml", /^doc.md:3:1: .*not supported/],
    ["plantuml", "@startuml\na -> b", /^doc.md:2:1: .*no @enduml/],
    ["roadmap", "a: { depends: [b] }\nb: { depends: [a] }", /^doc.md:3:16: .*cycle: a → b → a/],
    ["roadmap", "a: { depends: [b] }", /^doc.md:2:16: roadmap has no step b/],
    ["roadmap", "a: { status: late }", /^doc.md:2:14: unknown status/],
  ];
  for (const [language, text, expected] of cases) {
    using folder = documentOf(block(language, text));
    assert.match(
      await folder.mistakesOf(() => typesetDocument(folder.path("doc.subplot"))),
      expected,
    );
  }
});

Deno.test("a roadmap works out the statuses that it is not given", () => {
  const at = { file: "a", line: 1, column: 1 };
  const plan = (goal, blocked, ready) =>
    `a: { depends: [b], status: ${goal} }\nb: { depends: [c], status: ${blocked} }\n` +
    `c: { depends: [d], status: ${ready} }\nd: { status: finished }`;
  assert.equal(
    roadmapToDot({ text: plan("~", "~", "~"), at }),
    roadmapToDot({ text: plan("goal", "blocked", "ready"), at }),
  );
});

Deno.test("engines run only for a diagram, and work from a bundle with no network", async () => {
  using folder = documentOf("# No diagram");
  folder.write(
    "main.ts",
    `
    let engines = 0;
    for (const name of ["instantiate", "instantiateStreaming"]) {
      const original = WebAssembly[name];
      WebAssembly[name] = (...args) => (engines++, original(...args));
    }
    const { typesetDocument } = await import("${LIBRARY}");
    await typesetDocument("doc.subplot");
    console.log(engines);
    await typesetDocument("diagrams.md", { output: "out.html" });
    console.log(engines);
  `,
  );
  folder.write("diagrams.md", `---\ntitle: T\n...\n${DIAGRAMS}`);
  const deno = (...args) => folder.run(Deno.execPath(), ...args);
  const bundled = await deno(
    "bundle",
    `--config=${PROJECT}/deno.json`,
    "-o",
    "bundle.js",
    "main.ts",
  );
  assert.equal(bundled.code, 0, bundled.output);
  const { output } = await deno(
    "run",
    "-A",
    "--deny-net",
    "--no-npm",
    "--no-code-cache",
    "bundle.js",
  );
  assert.equal(output, "0\n2\n");
  assertDrawn(folder.read("out.html"));
});
