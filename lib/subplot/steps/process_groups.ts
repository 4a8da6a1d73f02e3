/** Each program that a step starts leads a process group, so that its children stop with it. */

import type { ChildProcess, SpawnOptions } from "node:child_process";
import type { Socket } from "node:net";
import { listProcesses } from "./proc.ts";

const GRACE_MS = 10_000;
const STRAGGLER_GRACE_MS = 2000;

/**
 * `deno test` exits at Ctrl-C and calls no handler, and nothing can handle SIGKILL. So a shell is
 * told which groups there are, and stops them if its input ends while any are left.
 */
const WATCHDOG = `
while read -r line; do groups=$line; done
[ -n "$groups" ] || exit 0
signal() {
  found=1
  for group in $groups; do kill -s "$1" -- "-$group" && found=0; done
  return $found
}
signal TERM
for _ in 1 2 3 4 5; do signal 0 || exit 0; sleep 1; done
signal KILL`;

export type StopSignal = "SIGTERM" | "SIGINT" | "SIGKILL";

export interface ProcessGroup {
  child: ChildProcess;
  pid: number;
  /** How the leader ended. */
  ended: Promise<{ code: number | null; signal: NodeJS.Signals | null }>;
  /** Signals every process, waits for them, and kills those that stay. */
  stop(signal?: StopSignal): Promise<void>;
  /** Leaves the group to run on, unwatched. */
  release(): void;
}

const watched = new Set<number>();
/** Starting a process is costly, so one watchdog serves until all of these are released. */
const unreleased = new Set<ChildProcess>();
let watchdog: ChildProcess | undefined;

/** Rejects if there is no such program. The caller must stop or release the group. */
export async function startGroup(argv: string[], options: SpawnOptions): Promise<ProcessGroup> {
  const { spawn } = await import("node:child_process");
  watchdog ??= inBackground(
    spawn("/bin/sh", ["-c", WATCHDOG], { detached: true, stdio: ["pipe", "ignore", "ignore"] }),
  );
  // Deno takes the arguments for Node's, and rewrites them, when it is asked to start itself.
  const [program, ...args] = argv[0] === process.execPath ? ["/usr/bin/env", ...argv] : argv;
  const child = spawn(program, args, { ...options, detached: true });
  const { pid } = child;
  if (pid) {
    watched.add(pid);
    unreleased.add(child);
  }
  report();
  if (!pid) throw await new Promise((resolve) => child.once("error", resolve));

  const ended: ProcessGroup["ended"] = new Promise((resolve) => {
    child.once("exit", (code, signal) => resolve({ code, signal }));
  });
  const unwatch = () => void (watched.delete(pid) && report());
  const release = () => {
    if (!unreleased.delete(child)) return;
    watched.delete(pid);
    report();
  };
  // An empty group's number may go to another process, which must never get our signal.
  ended.then(() => signalGroup(pid, 0) || unwatch());
  let stopped: Promise<void> | undefined;
  const stop = async (signal: StopSignal) => {
    if (watched.has(pid)) await stopGroup(pid, signal, ended);
    release();
  };
  return { child, pid, ended, release, stop: (signal = "SIGTERM") => stopped ??= stop(signal) };
}

function report(): void {
  watchdog?.stdin?.write(`${[...watched].join(" ")}\n`);
  if (unreleased.size > 0) return;
  watchdog?.stdin?.end();
  watchdog = undefined;
}

function inBackground(child: ChildProcess): ChildProcess {
  child.unref();
  // Without a shell there is no watchdog, and steps run all the same.
  for (const part of [child, child.stdin]) part?.on("error", () => {});
  (child.stdin as Socket | null)?.unref?.();
  return child;
}

async function stopGroup(pid: number, signal: StopSignal, ended: Promise<unknown>): Promise<void> {
  signalGroup(pid, signal);
  const timer = setTimeout(() => signalGroup(pid, "SIGKILL"), GRACE_MS);
  await ended;
  clearTimeout(timer);
  if (!await eventually(() => hasEnded(pid), STRAGGLER_GRACE_MS)) {
    signalGroup(pid, "SIGKILL");
  }
}

/** In a container, an orphan that has ended may stay a zombie for long. */
function hasEnded(pid: number): boolean {
  if (!signalGroup(pid, 0)) return true;
  const members = listProcesses().filter(({ group }) => group === pid);
  return members.length > 0 && members.every(({ isZombie }) => isZombie);
}

/** Tells whether the group still has a process. */
function signalGroup(pid: number, signal: StopSignal | 0): boolean {
  try {
    return process.kill(-pid, signal);
  } catch {
    return false;
  }
}

export async function eventually(
  holds: () => boolean | Promise<boolean>,
  patienceMs: number,
): Promise<boolean> {
  const deadline = Date.now() + patienceMs;
  while (!await holds()) {
    if (Date.now() > deadline) return false;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  return true;
}
