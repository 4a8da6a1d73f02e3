import assert from "node:assert/strict";
import { formatFable, typesetDocument } from "../mod.ts";
import { documentOf, Folder, scenario } from "../test_support.ts";

const typeset = (folder, options) =>
  typesetDocument(folder.path("doc.subplot"), { merciful: true, ...options });
const wordsOf = (html) => html.split("<body>")[1].replace(/<[^>]*>/g, "");

Deno.test("headings are numbered, and the contents link to each", async () => {
  using folder = documentOf("## A\n#### B\n### B\n## Notes {-}\n## C {#own}\n");
  const page = await typeset(folder);
  assert.match(wordsOf(page), /1 A\n1.1 B\n1.2 B\nNotes\n2 C\n/);
  const all = (pattern) => [...page.matchAll(pattern)].map((found) => found[1]);
  assert.deepEqual(all(/href="#(.*?)"/g), ["a", "b", "b-1", "notes", "own"]);
  assert.deepEqual(all(/ id="(.*?)"/g), all(/href="#(.*?)"/g));
});

Deno.test("steps have keywords and captures marked, and files are highlighted", async () => {
  const file = "~~~{#a.py .file}\nx = '''one\ntwo'''\n~~~\n";
  using folder = documentOf(
    scenario("A", "given 3 of a.py") + file,
    "- given: '{n:int} of {f:file}'",
  );
  const page = await typeset(folder);
  assert.match(
    page,
    /"keyword">given<\/span> <span class="capture capture-int">3<\/span> of <a [^>]*href="#a.py"/,
  );
  assert.match(page, /<span class="line"><span class="hljs-string">two&#x27;/);
});

Deno.test("titles, steps, names and styles stay text", async () => {
  const attack = `<script>alert("x")</script><img/src=x>`;
  const markdown = scenario(`A ${attack} <b onclick="x">`, `given ${attack}`, `when ${attack}`) +
    `~~~{#${attack} .file .a"onclick="x}\n${attack}\n~~~`;
  using folder = documentOf(markdown, "- given: '{x:text}'");
  folder.write("a.css", "/* </style><i> */");
  const fields = ["title", "subtitle", "date", "authors", "css_urls"].map((name) =>
    `${name}: ${attack}\n`
  );
  folder.write(
    "doc.subplot",
    `${fields.join("")}markdowns: [doc.md]\nbindings: [doc.yaml]\ncss_embed: [a.css]`,
  );
  assert.doesNotMatch(await typeset(folder), /<script|<img|onclick="|<\/style><i>/);
});

Deno.test("images are embedded, and a missing one is a located warning", async () => {
  using folder = documentOf('![A](a.png)\n\n<img src="a.png">\n\nSee ![B](b.png)');
  folder.write("a.png", new Uint8Array([1, 2, 3]));
  const warnings = [];
  const page = await typeset(folder, {
    merciful: false,
    onWarning: ({ at }) => warnings.push([at.line, at.column]),
  });
  assert.equal(page.match(/src="data:image\/png;base64,AQID"/g).length, 2);
  assert.deepEqual(warnings, [[5, 10]]);
});

Deno.test("the date is the metadata's, or the option's, or the last change", async () => {
  using folder = documentOf("");
  Deno.utimeSync(folder.path("doc.md"), 0, new Date("2021-03-04T05:06:07Z"));
  assert.match(await typeset(folder), /"date">2021-03-04 05:06</);
  assert.match(await typeset(folder, { date: "Draft" }), /"date">Draft</);
  folder.write("doc.subplot", `${folder.read("doc.subplot")}date: Final`);
  assert.match(await typeset(folder, { date: "Draft" }), /"date">Final</);
});

Deno.test("a page that would be the same is not written again", async () => {
  using folder = documentOf("~~~dot\ndigraph { a -> b }\n~~~");
  const output = folder.path("out.html");
  await typeset(folder, { output });
  Deno.utimeSync(output, 1, 1);
  await typeset(folder, { output });
  assert.equal(Deno.statSync(output).mtime.getTime(), 1000);
  await typeset(folder, { output, date: "Later" });
  assert.match(folder.read("out.html"), /Later/);
});

Deno.test("the earlier form has citations, footnotes and definition lists", async () => {
  using folder = new Folder({
    "a.md": "---\ntitle: H~2~O\nbibliography: a.bib\n...\n" +
      "See [@dues, p. 3], @dues and me@dues.[^1]\n\n[^1]: Note\n\n" +
      "Term\n: Meaning\n\n# References\n",
    "a.bib": String.raw`@book{dues, author = {M{\"a}ki, Aino}, title = {Dues}, year = 2020}
      @book{other, title = {Uncited}}`,
  });
  const page = await typesetDocument(folder.path("a.md"));
  assert.match(wordsOf(page), /See \(Mäki 2020, p. 3\), Mäki \(2020\) and me@dues/);
  assert.match(wordsOf(page), /References\s+Mäki, Aino. 2020. Dues.\s+Note/);
  assert.match(page, /H<sub>2<\/sub>O[^]*<dt>Term/);
  assert.doesNotMatch(page, /Uncited/);
  folder.write("a.bib", "@book{dues,\n title = }");
  assert.match(await folder.mistakesOf(() => typesetDocument(folder.path("a.md"))), /^a.bib:2:/);
});

Deno.test("results are taken from this document's tests only", async () => {
  using folder = documentOf(
    ["A & b", "B", "C", "D"].map((title) => scenario(title, "then x")).join(""),
  );
  const report = (cases) => ({
    results: folder.write("r.xml", `<testsuites><testsuite>${cases}</testsuite></testsuites>`),
  });
  const page = await typeset(
    folder,
    report(`
    <testcase name="A &amp; b" classname="./doc.md"/>
    <testcase name="A &amp; b" classname="./other.md"><failure/></testcase>
    <testcase name="B" classname="./doc.md"><error message="&lt;boom&gt;"/></testcase>
    <testcase name="C" classname="./doc.md"><skipped/></testcase>
    <testcase name="D" classname="./other/doc.md"/>`),
  );
  assert.deepEqual(page.match(/(?<=class="verdict )[\w-]+/g), [
    "passed",
    "failed",
    "not-run",
    "not-run",
  ]);
  assert.match(page, /1 of 4 scenarios failed[^]*&lt;boom&gt;/);
  assert.match(await typeset(folder, report('<testcase name="B"/>')), /1 of 4 scenarios passed/);
  assert.match(
    await folder.mistakesOf(() => typeset(folder, report("\n<a>"))),
    /^r.xml:2:\d+: not valid JUnit/,
  );
});

Deno.test("fable quotes the steps and leaves the rest as it was", () => {
  using folder = new Folder({
    "b.yaml": "- pattern: given I am (?P<a>\\S+)\n- pattern: and I owe (\\d+)e",
    "a.md": "* Prose\n\n```fable\ngiven I am a_b\nand I owe 3e\n\nthen <who> knows\n```\nMore\n",
  });
  assert.equal(
    formatFable(folder.path("b.yaml"), folder.path("a.md")),
    "* Prose\n\n> **given** I am _a\\_b_  \n> **and** I owe *3*e  \n>\n" +
      "> **then** \\<who> knows  \n\nMore\n",
  );
});
