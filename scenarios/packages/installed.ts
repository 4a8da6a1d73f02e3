/** What the tests of every kind of package do with it. */
import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { exportSPKI, generateKeyPair, SignJWT } from "jose";
import type { Api } from "../../lib/client/api.ts";
import { MuckClient } from "../../lib/muck/client.ts";
import { importMembers } from "../../lib/register/member_files/api.ts";
import * as paper from "../../lib/register/paper/api.ts";
import { Books, YEAR } from "../fees/books.ts";
import { ROOT, run, serveInProcess } from "../support/effitool.ts";
import { send } from "../support/http.ts";
import { pdfLines } from "../support/pdf.ts";
import { freePort, waitFor } from "../support/programs.ts";
import { Visitor } from "../support/visitor.ts";

type Env = Record<string, string>;

const DOCUMENT = `---
title: Installed
...

\`\`\`dot
digraph { member -> register }
\`\`\`

\`\`\`pikchr
box "fee"; arrow; box "paid"
\`\`\`
`;

/** Runs a command that must succeed, and gives its output. */
export async function succeed(command: string[], cwd: string, env?: Env): Promise<string> {
  const { code, stdout, stderr } = await run(command, { cwd, env });
  assert.equal(code, 0, `${command.join(" ")}: ${stdout}${stderr}`);
  return stdout;
}

/** Copies the project as it now is into `folder`, to build from and then remove. */
export function copyCheckout(folder: string): string {
  const checkout = join(folder, "checkout");
  const names = [
    "cli",
    "docs",
    "lib",
    "server",
    "deno.json",
    "deno.lock",
    "LICENSE",
    "mod.ts",
    "package.json",
  ];
  for (const name of names) cpSync(join(ROOT, name), join(checkout, name), { recursive: true });
  Deno.mkdirSync(join(folder, "work"));
  return checkout;
}

/** An empty cache, and a proxy that is not there, so that nothing can be fetched. */
export async function offline(folder: string): Promise<Env> {
  const proxy = `http://127.0.0.1:${await freePort()}`;
  return { DENO_DIR: join(folder, "empty-cache"), HTTPS_PROXY: proxy, https_proxy: proxy };
}

/** Runs the register, Muck and Subplot with an installed effitool, in the folder `cwd`. */
export async function exercise(
  effitool: string[],
  cwd: string,
  env: Env,
  serve: string[] = [...effitool, "serve"],
): Promise<void> {
  assert.ok(!existsSync(join(cwd, "../checkout")));
  await exerciseRegister(effitool, serve, cwd, { ...env, EFFIREG_DATA: join(cwd, "register") });
  await exerciseDemo(serve, cwd, env);
  await exerciseMuck(effitool, cwd, env);

  await Deno.writeTextFile(join(cwd, "doc.md"), DOCUMENT);
  await succeed(
    [...effitool, "subplot", "docgen", "--merciful", "doc.md", "-o", "doc.html"],
    cwd,
    env,
  );
  assert.equal(
    (await Deno.readTextFile(join(cwd, "doc.html"))).match(/data:image\/svg\+xml/g)?.length,
    2,
  );
  assert.equal(
    (await run([...effitool, "subplot", "docgen", "missing.md", "-o", "x"], { cwd, env })).code,
    1,
  );
}

async function exerciseRegister(
  effitool: string[],
  command: string[],
  cwd: string,
  env: Env,
): Promise<void> {
  await using server = await serveInProcess(["--port", "0"], { command, cwd, env });
  await succeed(
    [...effitool, "member", "add", "Elli Esimerkki", "--email", "elli@example.org"],
    cwd,
    env,
  );
  const visitor = new Visitor(server.url);
  const { html } = await visitor.signIn(server.mailbox, "elli@example.org");
  assert.match(html, /Elli Esimerkki/);
  assert.match((await visitor.open(/href="(\S+\.css)"/.exec(html)![1])).html, /--accent/);
  await succeed([...effitool, "member", "export", "-o", "members.xlsx"], cwd, env);
  await succeed([...effitool, "member", "import", "members.xlsx"], cwd, env);
  await printLetters(server.admin);
  assert.equal(await server.stop("SIGTERM"), 0);
  assert.doesNotMatch(server.output(), /Unsupported runtime/);
}

async function exerciseDemo(command: string[], cwd: string, env: Env): Promise<void> {
  await using demo = await serveInProcess(["--demo", "--port", "0"], { command, cwd, env });
  const visitor = new Visitor(demo.url);
  await visitor.open(await waitFor("a link", () => /http\S+confirm\S+/.exec(demo.output())?.[0]));
  await visitor.submit();
  assert.match((await visitor.open("/members")).html, /Esimerkki/);
  await waitFor(
    "the demo's mail",
    async () => /\.eml/.test((await visitor.open("/demo/mail")).html),
  );
  assert.equal(await demo.stop(), 0);
}

/** Enough of them to get a thread, which is a bundle of its own, and then one that gets none. */
async function printLetters(admin: Api): Promise<void> {
  const members = Array.from(
    { length: 200 },
    (_, n) => ({ fullname: `Юлия ${n}`, address: "PL 1" }),
  );
  await admin.call(importMembers, { file: new TextEncoder().encode(JSON.stringify(members)) });
  const { reference } = await Books.billed(admin);
  const files = [
    await admin.call(paper.printLetters, { year: YEAR }),
    await admin.call(paper.printInvoice, { reference: reference.Юлия }),
  ];
  for (const { bytes } of files) assert.match((await pdfLines(bytes))[0].join(), /Юлия/);
}

async function exerciseMuck([program, ...args]: string[], cwd: string, env: Env): Promise<void> {
  const { publicKey, privateKey } = await generateKeyPair("ES256");
  await Deno.writeTextFile(join(cwd, "key.pem"), await exportSPKI(publicKey));
  const token = await new SignJWT({ scope: "create", sub: "elli", aud: "notes" })
    .setProtectedHeader({ alg: "ES256" }).setExpirationTime("1h").sign(privateKey);
  const schemas = { field: "type", schemas: {}, otherwise: { required: ["note"] } };
  await Deno.writeTextFile(join(cwd, "schemas.json"), JSON.stringify(schemas));
  const port = await freePort();
  const flags = [
    "--schemas",
    "schemas.json",
    "--data",
    "muck",
    "--port",
    `${port}`,
    "--public-key",
    "key.pem",
    "--audience",
    "notes",
  ];
  const muck = new Deno.Command(program, {
    args: [...args, "muck", "serve", ...flags],
    cwd,
    env,
    stdout: "null",
  }).spawn();
  try {
    const url = `http://127.0.0.1:${port}`;
    await waitFor("Muck to start", () => send("GET", `${url}/health`).catch(() => undefined));
    const client = new MuckClient({ url, token });
    assert.ok((await client.create({ note: "hello" })).id);
    await assert.rejects(client.create({}), { code: "schema_violation" });
  } finally {
    muck.kill("SIGINT");
  }
  assert.equal((await muck.status).code, 0);
}
