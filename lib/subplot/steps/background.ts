import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { resolve } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { EffiregError, messageOf } from "../../errors.ts";
import type { ScenarioContext } from "../run/context.ts";

const GRACE_MS = 10_000;

/** A background process of a scenario. */
export interface Daemon {
  /** The process id. */
  readonly pid: number;
  /** What the process has written so far. */
  output(stream: "stdout" | "stderr"): string;
  /** Signals the process and its children, and waits for its end. Kills it after ten seconds. */
  stop(signal?: "SIGTERM" | "SIGINT" | "SIGKILL"): Promise<void>;
}

/** How {@linkcode startDaemon} starts a process. */
export interface DaemonOptions {
  /** A port of this machine to wait for the process to listen on. */
  port?: number;
  /** How long to wait for the port. Defaults to a minute. */
  timeoutMs?: number;
  /** Variables besides those of the scenario. */
  env?: Record<string, string>;
}

export class Daemons extends Map<string, Daemon> {}

/**
 * Starts a process in the scenario's folder, with its output in `NAME.stdout` and `NAME.stderr`.
 * It is stopped when the scenario ends, and the steps of `lib/daemon` know it by `name`.
 *
 * @throws {EffiregError} `cannot_start` if it does not start, or does not open its port.
 */
export async function startDaemon(
  context: ScenarioContext,
  name: string,
  [program, ...args]: string[],
  options: DaemonOptions = {},
): Promise<Daemon> {
  const files = ["stdout", "stderr"].map((end) => openSync(context.path(`${name}.${end}`), "w"));
  const local = resolve(context.dir, program);
  const child = spawn(existsSync(local) ? local : program, args, {
    cwd: context.dir,
    env: { ...Deno.env.toObject(), ...context.env, ...options.env },
    stdio: ["ignore", ...files],
    // A process group of its own lets a script's children be stopped with it.
    detached: true,
  });
  const ended = new Promise((resolve) => child.once("exit", resolve));
  await once(child, "spawn")
    .catch((cause) => Promise.reject(cannotStart(name, messageOf(cause))))
    .finally(() => files.forEach((file) => closeSync(file)));

  const pid = child.pid as number;
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  let stopped: Promise<void> | undefined;
  const daemon: Daemon = {
    pid,
    output: (stream) => readFileSync(context.path(`${name}.${stream}`), "utf8"),
    stop: (signal = "SIGTERM") => stopped ??= stopGroup(pid, signal, ended),
  };
  context.defer(() => daemon.stop());
  context.state(Daemons).set(name, daemon);
  writeFileSync(context.path(`${name}.pid`), `${pid}\n`);

  const { port, timeoutMs = 60_000 } = options;
  const deadline = Date.now() + timeoutMs;
  while (port !== undefined && !await isListening(port)) {
    // A launcher may exit with 0 and leave the listening to its child.
    if (Date.now() > deadline || !isRunning() && child.exitCode !== 0) {
      // Documents written for Python expect this word.
      const problem = `ConnectionRefusedError on port ${port}\n${daemon.output("stderr")}`;
      throw cannotStart(name, problem.trimEnd());
    }
    await sleep(20);
  }
  return daemon;
}

function cannotStart(name: string, problem: string): EffiregError {
  return new EffiregError(`Cannot start ${name}: ${problem}`, { code: "cannot_start" });
}

async function stopGroup(pid: number, signal: string, ended: Promise<unknown>): Promise<void> {
  const send = (signal: string) => {
    try {
      process.kill(Deno.build.os === "windows" ? pid : -pid, signal);
    } catch {
      // The group has already ended.
    }
  };
  send(signal);
  const timer = setTimeout(() => send("SIGKILL"), GRACE_MS);
  await ended;
  clearTimeout(timer);
}

async function isListening(port: number): Promise<boolean> {
  const socket = connect({ host: "localhost", port, autoSelectFamily: true });
  const connected = await once(socket, "connect").then(() => true, () => false);
  socket.destroy();
  return connected;
}
