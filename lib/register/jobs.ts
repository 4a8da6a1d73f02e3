import { messageOf } from "../errors.ts";
import type { Collection } from "../records/collection.ts";
import type { Register } from "./register.ts";

/** Background work. Several processes may run a job at once, so it claims what it works on. */
export interface Job {
  name: string;
  /** The pause between runs, in milliseconds. The first run is at start. */
  every: number;
  /** A collection whose changes in this process end the pause early. */
  wakeOn?: Collection<unknown>;
  /** Does what is due, and returns early once `stopping` is aborted. */
  run(register: Register, stopping: AbortSignal): Promise<void>;
}

/** Runs `jobs` over and over, and returns a function that stops them and waits for them. */
export function startJobs(register: Register, jobs: readonly Job[]): () => Promise<void> {
  const stop = new AbortController();
  const loops = jobs.map((job) => repeat(register, job, stop.signal));
  return async () => {
    stop.abort();
    await Promise.all(loops);
  };
}

async function repeat(register: Register, job: Job, stopping: AbortSignal): Promise<void> {
  let alarm = Promise.withResolvers<void>();
  let lastFailure: string | undefined;
  stopping.addEventListener("abort", () => alarm.resolve());
  register.records.onCommit((changed) => {
    if (job.wakeOn && changed.has(job.wakeOn.name)) alarm.resolve();
  });
  while (!stopping.aborted) {
    alarm = Promise.withResolvers();
    try {
      await job.run(register, stopping);
      lastFailure = undefined;
    } catch (error) {
      // A database that is down would otherwise fill the log with one line.
      if (messageOf(error) !== lastFailure) {
        register.warn(`Cannot ${job.name}: ${messageOf(error)}`);
      }
      lastFailure = messageOf(error);
    }
    const timer = setTimeout(alarm.resolve, job.every);
    await alarm.promise;
    clearTimeout(timer);
  }
}
