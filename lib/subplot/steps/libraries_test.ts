import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { findProgram, freePort, testNeeding } from "../../../scenarios/support/programs.ts";
import { generateProgram } from "../mod.ts";
import { Folder, PROJECT, scenario } from "../test_support.ts";

const NEEDS = { python3: findProgram(["python3"]), pgrep: findProgram(["pgrep"]) };
const FIXTURE = join(PROJECT, "fixtures/subplot/libraries.subplot");

/** Each is false, or refused, once `given file f` and `when I run echo out` have been done. */
const FALSE_STEPS = [
  ...[
    "given file ../escaped from f",
    "given file ../escaped",
    'when I write "x" to file ../escaped',
  ],
  ...["when I create directory ../escaped", "when I run false", "when I run echo 'open"],
  ...["then file g exists", "then file f does not exist", "then only files f, g exist"],
  ...[
    'then file f contains "x"',
    'then file f does not contain "in"',
    "then file f matches regex /x/",
  ],
  ...["then files f and /dev/null match", "then file f has a very old modification time"],
  ...[
    "then file f has changed from before",
    "then directory f exists",
    "then directory . is empty",
  ],
  ...["then exit code is 1", "then command fails", 'then stdout is exactly "out"'],
  ...[
    'then stdout doesn\'t contain "out"',
    'then stderr contains "out"',
    "then stdout matches regex ^ut",
  ],
];

function run(folder, path, template) {
  const output = folder.path(template === "python" ? "run.py" : "run_test.ts");
  generateProgram(path, output, { template });
  return template === "python" ? folder.run("python3", output, "-k") : folder.denoTest(output);
}

function writeDocument(folder, markdown) {
  folder.write("libraries.md", markdown);
  return folder.write("libraries.subplot", Deno.readTextFileSync(FIXTURE));
}

for (const template of ["python", "typescript"]) {
  testNeeding(NEEDS, `the ${template} step libraries pass what is true`, async () => {
    using folder = new Folder();
    const { code, output } = await run(folder, FIXTURE, template);
    assert.equal(code, 0, output);
  });

  testNeeding(NEEDS, `the ${template} step libraries fail what is false`, async () => {
    using folder = new Folder();
    const scenarios = FALSE_STEPS.map((step, n) =>
      scenario(`Case ${n}`, "given file f", "when I run echo out", step)
    );
    const files = "~~~{#f .file}\nin\n~~~\n~~~{#../escaped .file}\n~~~\n";
    const { output } = await run(
      folder,
      writeDocument(folder, scenarios.join("") + files),
      template,
    );
    for (const step of FALSE_STEPS) assert.ok(output.includes(`step failed: ${step}`), step);
    assert.ok(!existsSync(folder.path("escaped")));
  });

  testNeeding(NEEDS, `a ${template} daemon is awaited, and stopped with its scenario`, async () => {
    using folder = new Folder();
    const port = await freePort();
    const markdown = scenario(
      "Server",
      `when I start "python3 -m http.server -b 127.0.0.1 ${port}" ` +
        `as a background process as web, on port ${port}`,
      `then I can run python3 -c 'import socket; socket.create_connection(("127.0.0.1", ${port}))'`,
      `and I can run cp web.pid ${folder.root}`,
    );
    const { code, output } = await run(folder, writeDocument(folder, markdown), template);
    assert.equal(code, 0, output);
    assert.notEqual((await folder.run("sh", "-c", "kill -0 $(cat web.pid)")).code, 0);
  });
}
