import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { findProgram, testNeeding } from "../../../scenarios/support/programs.ts";
import { generateProgram, typesetDocument } from "../mod.ts";
import { documentOf, scenario } from "../test_support.ts";

const both = (names) => `\n  impl: { python: { ${names} }, bash: { ${names} } }\n`;
const BINDINGS = `- given: resource {name}${both("function: acquire, cleanup: release")}` +
  `- when: I say {text:text}${both("function: main")}` +
  `- when: I show {name:file}${both("function: show")}` +
  `- then: COLOUR is {value}${both("function: check")}`;

const LANGUAGES = {
  python: {
    program: "python3",
    functions: `
def acquire(ctx, name):
    open(name, "w").close()
    ctx[name] = "held"
def release(ctx, name):
    print("released", name, ctx[name])
def main(ctx, text):
    print(f"<{text}>")
def show(ctx, name):
    print(f"<{get_file(name).decode()}>")
def check(ctx, value):
    assert_eq(os.environ.get("COLOUR"), value)
`,
  },
  bash: {
    program: "bash",
    functions: `
set -euo pipefail
acquire() { touch "$(cap_get name)"; ctx_set "$(cap_get name)" held; }
release() { echo "released $(cap_get name) $(ctx_get "$(cap_get name)")"; }
main() { printf '<%s>\\n' "$(cap_get text)"; }
show() { printf '<'; files_get "$(cap_get name)"; echo '>'; }
check() { assert_eq "\${COLOUR-}" "$(cap_get value)"; true; }
`,
  },
};

for (const [template, { program, functions }] of Object.entries(LANGUAGES)) {
  const needs = { [program]: findProgram([program]) };
  const generate = (markdown) => {
    const folder = documentOf(markdown, BINDINGS, `impls: { ${template}: [functions] }`);
    folder.write("functions", functions);
    generateProgram(folder.path("doc.subplot"), folder.path("program"));
    return folder;
  };

  testNeeding(needs, `titles, steps and files stay text in ${template}`, async () => {
    const text = `'; touch pwned; ' $(touch pwned) """ \\n %s {x} ä \u2028 😀 \\`;
    const title = `'"$(touch pwned)" ä`;
    const file = `~~~{#a]$(b)'.txt .file}\n${text}\n\`x\`\n~~~\n`;
    using folder = generate(scenario(title, `when I say ${text}`, "and I show A]$(b)'.txt") + file);
    const { code, output } = await folder.run(program, "program");
    assert.equal(code, 0, output);
    for (const part of [`\nscenario: ${title}\n`, `\n<${text}>\n`, `<${text}\n\`x\`\n>`]) {
      assert.ok(output.includes(part), output);
    }
  });

  testNeeding(needs, `a ${template} program cleans up, and takes the usual options`, async () => {
    using folder = generate(
      scenario(
        "Red one",
        "given resource a",
        "and resource b",
        "then COLOUR is x=red",
        "when I say more",
      ) +
        scenario("Plain one", "when I say plain") + scenario("Other", "when I say other"),
    );
    const stopped = await folder.run(program, "program", "ONE", "--save-on-failure", "saved.tar");
    assert.equal(stopped.code, 1);
    assert.match(stopped.output, /released b held\n.*\nreleased a held/);
    assert.match(stopped.output, /doc.md:5:1: step failed: then COLOUR is x=red/);
    assert.doesNotMatch(stopped.output, /<more>|<plain>/);
    assert.match((await folder.run("tar", "tf", "saved.tar")).output, /^datadir\/.*\/b$/m);

    const all = await folder.run(program, "program", "--run-all");
    assert.match(all.output, /<plain>[^]*ERROR: 1 scenarios failed\n {2}- Red one/);

    const { code, output } = await folder.run(
      program,
      "program",
      "--env",
      "COLOUR=x=red",
      "--log=log",
      "one",
    );
    assert.equal(code, 0, output);
    assert.doesNotMatch(output, /<other>/);
    assert.match(folder.read("log"), /step: when I say more/);
    assert.ok(!existsSync(/^datadir (.*)/m.exec(output)[1]));
  });

  if (template !== "python") continue;
  testNeeding(needs, "a python program's results reach the page", async () => {
    using folder = generate(scenario("A", "then COLOUR is <red>") + scenario("B", "when I say b"));
    await folder.run(program, "program", "-k", "--junit", "junit.xml");
    const page = await typesetDocument(folder.path("doc.subplot"), {
      results: folder.path("junit.xml"),
    });
    assert.match(page, /1 passed, 1 failed, 0 not run/);
    assert.match(page, /class="failure">Expected None to equal '&lt;red&gt;'/);
  });
}
