/** Runs the Fast workload against each kind of server, freshly started. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { temporaryFolder } from "../../support/effitool.ts";
import { Issuer } from "../../muck/issuer.ts";
import { MuckProcess } from "../../muck/muck_process.ts";
import { freePort, waitFor } from "../../support/programs.ts";
import { peakMegabytes } from "../report.ts";
import type { Phase, Plan } from "./load.ts";

export interface Run {
  phases: Phase[];
  seconds: number;
  /** Requests a second, over all phases. */
  rate: number;
  megabytes: number;
}

const POUCHDB = "pouchdb-server@4.2.0";
const CLIENTS = 100;
const issuer = new Issuer("RS256");
const tokens = await Promise.all(
  Array.from(
    { length: CLIENTS },
    (_, n) => issuer.token({ sub: `client-${n}`, exp: Date.now() / 1000 + 86_400 }),
  ),
);
const script = (name: string) => ["run", "-A", fileURLToPath(new URL(name, import.meta.url))];

async function load(plan: Omit<Plan, "tokens">): Promise<Run> {
  const child = spawn(Deno.execPath(), script("load.ts"), { stdio: ["pipe", "pipe", "inherit"] });
  child.stdin.end(JSON.stringify({ ...plan, tokens }));
  const phases: Phase[] = JSON.parse(await text(child.stdout));
  const seconds = phases.reduce((sum, phase) => sum + phase.seconds, 0);
  const rate = phases.length * CLIENTS * plan.objectsPerClient / seconds;
  return { phases, seconds, rate, megabytes: peakMegabytes(plan.pid) };
}

export async function runMuck(objectsPerClient: number, flags: string[] = []): Promise<Run> {
  await using muck = await MuckProcess.start({ issuer, flags });
  const port = Number(new URL(muck.url).port);
  return await load({ dialect: "muck", port, pid: muck.pid, objectsPerClient });
}

export async function runEmpty(objectsPerClient: number): Promise<Run> {
  const server = spawn(Deno.execPath(), script("empty_server.ts"));
  try {
    const port = Number(String(await once(server.stdout, "data")));
    return await load({ dialect: "empty", port, pid: server.pid!, objectsPerClient });
  } finally {
    server.kill();
  }
}

/** Installs it in a temporary folder, and runs it on Node with its default LevelDB store. */
export async function runPouchdb(objectsPerClient: number): Promise<Run> {
  await using folder = await temporaryFolder();
  const cwd = folder.path;
  const install = [
    "install",
    "--prefix",
    cwd,
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    POUCHDB,
  ];
  await promisify(execFile)("npm", install, { cwd });
  const port = await freePort();
  const flags = ["--host", "127.0.0.1", "--port", `${port}`, "--no-stdout-logs"];
  const server = spawn(join(cwd, "node_modules/.bin/pouchdb-server"), flags, {
    cwd,
    stdio: ["ignore", "ignore", "inherit"],
  });
  try {
    await waitFor(
      "pouchdb-server to start",
      () =>
        fetch(`http://127.0.0.1:${port}/bench`, { method: "PUT" }).then(
          ({ ok }) => ok,
          () => false,
        ),
    );
    return await load({ dialect: "pouchdb", port, pid: server.pid!, objectsPerClient });
  } finally {
    server.kill("SIGKILL");
  }
}
