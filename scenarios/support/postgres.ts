import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
} from "node:fs";
import { rename } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { promisify } from "node:util";
import pg from "pg";
import { makeCertificate } from "./certificate.ts";
import { ROOT } from "./effitool.ts";
import { findProgram, freePort, waitFor } from "./programs.ts";
import { makeScratchFolder } from "./scratch.ts";

const run = promisify(execFile);

const DEBIAN_HOME = "/usr/lib/postgresql";
const debianFolders = (existsSync(DEBIAN_HOME) ? readdirSync(DEBIAN_HOME) : [])
  .sort((a, b) => Number(b) - Number(a))
  .map((version) => join(DEBIAN_HOME, version, "bin"));

/** The path of PostgreSQL's `initdb`, if it is installed: `testNeeding({ postgres: POSTGRES }, …)`. */
export const POSTGRES: string | undefined = findProgram(["initdb"], debianFolders);

/** A PostgreSQL server of a test's own. `await using` stops it and removes its files. */
export interface Postgres extends AsyncDisposable {
  /** The URL of an empty database. */
  url: string;
  /** Its files. With `tls`, `authority.pem` there has signed its certificate. */
  folder: string;
  /** Makes another empty database, and returns its URL. */
  createDatabase(): Promise<string>;
  /** Stops the server at once, as a crash would, and keeps its data. */
  halt(): Promise<void>;
  /** Starts it again, on the same port. */
  resume(): Promise<void>;
  /** Stops the server and removes its files. */
  stop(): Promise<void>;
}

/** Runs SQL in a database, and returns the rows. */
export async function runSql(url: string, sql: string): Promise<Record<string, unknown>[]> {
  const client = new pg.Client(url);
  client.on("error", () => {});
  try {
    await client.connect();
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

/** Starts a server in a temporary folder, on a free loopback port. Only a `durable` one syncs. */
export async function startPostgres(
  { durable = false, tls = false, standbyOf = "" } = {},
): Promise<Postgres> {
  const prefix = "effireg-postgres-";
  const folder = durable ? mkdtempSync(join(tmpdir(), prefix)) : makeScratchFolder(prefix);
  const user = await unprivilegedUser();
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  if (standbyOf) {
    const copy = ["-D", folder, "-d", standbyOf, "--write-recovery-conf", "-c", "fast", "-N"];
    await run(join(dirname(realpathSync(POSTGRES!)), "pg_basebackup"), copy, options);
  } else await fillWithCluster(folder, options);

  const port = await freePort();
  const urlOf = (database: string) => `postgres://effireg@127.0.0.1:${port}/${database}`;
  const settings = ["listen_addresses=127.0.0.1", `port=${port}`, "unix_socket_directories="];
  if (!durable) settings.push("fsync=off", "shared_buffers=16MB");
  if (tls) {
    await makeCertificate(folder);
    if (user) chownSync(join(folder, "privkey.pem"), user.uid, user.gid);
    settings.push("ssl=on", "ssl_cert_file=fullchain.pem", "ssl_key_file=privkey.pem");
  }
  let halt = () => Promise.resolve();
  let databases = 0;

  async function resume(): Promise<void> {
    const args = ["-D", folder, ...settings.flatMap((setting) => ["-c", setting])];
    const program = join(dirname(POSTGRES!), "postgres");
    const server = spawn(program, args, { ...options, stdio: "ignore" });
    const exited = once(server, "exit");
    const quit = () => void server.kill("SIGQUIT");
    globalThis.addEventListener("unload", quit);
    halt = async () => {
      globalThis.removeEventListener("unload", quit);
      quit();
      await exited;
    };
    await waitFor("PostgreSQL to start", () => {
      if (server.exitCode !== null) throw new Error(`PostgreSQL exited with ${server.exitCode}`);
      return runSql(urlOf("postgres"), "SELECT 1").catch(() => undefined);
    });
  }
  async function createDatabase(): Promise<string> {
    const name = `effireg_${++databases}`;
    await runSql(urlOf("postgres"), `CREATE DATABASE ${name}`);
    return urlOf(name);
  }
  async function stop(): Promise<void> {
    await halt();
    rmSync(folder, { recursive: true, force: true });
  }

  await resume();
  const url = standbyOf ? urlOf(new URL(standbyOf).pathname.slice(1)) : await createDatabase();
  return {
    url,
    folder,
    createDatabase,
    halt: () => halt(),
    resume,
    stop,
    [Symbol.asyncDispose]: stop,
  };
}

/** `initdb` is most of a server's start, so what it makes is kept, and copied from then on. */
async function fillWithCluster(
  folder: string,
  options: { uid?: number; cwd: string },
): Promise<void> {
  const kept = `${ROOT}dist/test-postgres-${statSync(POSTGRES!).mtime.getTime()}-${
    options.uid ?? "own"
  }`;
  if (existsSync(kept)) return void await run("cp", ["-a", `${kept}/.`, folder]);
  const settings = ["-U", "effireg", "-A", "trust", "-E", "UTF8", "--no-locale"];
  await run(POSTGRES!, ["-D", folder, "-N", ...settings], options);
  mkdirSync(dirname(kept), { recursive: true });
  const draft = mkdtempSync(`${kept}-`);
  await run("cp", ["-a", `${folder}/.`, draft]);
  // Another test may have kept its own meanwhile.
  await rename(draft, kept).catch(() => rmSync(draft, { recursive: true }));
}

/** PostgreSQL refuses to run as root. */
async function unprivilegedUser(): Promise<{ uid: number; gid: number } | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const id = async (flag: string) => Number((await run("id", [flag, "nobody"])).stdout);
  return { uid: await id("-u"), gid: await id("-g") };
}
