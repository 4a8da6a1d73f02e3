import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { extractFiles, generateProgram, summarizeDocument } from "./mod.ts";
import { documentOf, Folder, scenario } from "./test_support.ts";
import { describeBindings } from "./typeset/bindings.ts";

const file = (name) => `~~~{#${name} .file}\n${name}\n~~~\n`;

Deno.test("a Rust document is listed, though it cannot be run", async () => {
  using folder = new Folder({
    "a.subplot": "title: T\nmarkdowns: [a.md]\nbindings: [lib/files.yaml, lib/datadir.yaml]\n" +
      "impls: { rust: [a.rs] }",
    "a.md": scenario("B", "given file f") +
      scenario("A", "given datadir has at least 1M of space") +
      file("f") + "![x](a%20b.png) ![y](https://example.org/y.png)",
    "a.rs": "",
  });
  const path = folder.path("a.subplot");
  assert.deepEqual(summarizeDocument(path), {
    title: "T",
    sources: [
      ...["a b.png", "a.md", "a.rs", "a.subplot"].map((name) => folder.path(name)),
      "lib/datadir.yaml",
      "lib/files.yaml",
    ],
    binding_files: ["lib/datadir.yaml", "lib/files.yaml"],
    impls: { rust: ["a.rs"] },
    files: ["f"],
    scenarios: ["A", "B"],
  });
  assert.match(
    await folder.mistakesOf(() => generateProgram(path, folder.path("x"))),
    /cannot run rust/,
  );
});

Deno.test("extract writes the chosen files, or says what it would write", () => {
  using folder = documentOf(file("a") + file("deep/b"));
  const extract = (options) =>
    extractFiles(folder.path("doc.subplot"), {
      merciful: true,
      directory: folder.path("out"),
      ...options,
    });
  assert.deepEqual(extract({ dryRun: true }), [folder.path("out/a"), folder.path("out/deep/b")]);
  assert.ok(!existsSync(folder.path("out")));
  extract({ names: ["deep/b"] });
  assert.equal(folder.read("out/deep/b"), "deep/b\n");
  assert.ok(!existsSync(folder.path("out/a")));
  assert.throws(() => extract({ names: ["A"] }), { code: "unknown_file" });
});

Deno.test("extract writes nothing if a name leads outside its folder", async () => {
  using folder = documentOf("");
  Deno.mkdirSync(folder.path("out"));
  Deno.symlinkSync(folder.root, folder.path("out/up"));
  Deno.symlinkSync(folder.path("escaped"), folder.path("out/dangling"));
  for (
    const name of [
      "../escaped",
      "a/../../escaped",
      folder.path("escaped"),
      "up/escaped",
      "dangling",
    ]
  ) {
    folder.write("doc.md", file("good") + file(name));
    const options = { merciful: true, directory: folder.path("out") };
    const message = await folder.mistakesOf(() =>
      extractFiles(folder.path("doc.subplot"), options)
    );
    assert.match(message, /^doc.md:4:1: .*leads outside/);
    assert.ok(!existsSync(folder.path("escaped")) && !existsSync(folder.path("out/good")));
  }
});

Deno.test("every step of the libraries is described", () => {
  for (const name of ["files", "runcmd", "daemon"]) {
    assert.match(describeBindings(`lib/${name}.yaml`), /^## given `.*`\n\n\w/m);
  }
});
