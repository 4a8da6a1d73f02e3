/** Prints a measured figure beside its target. A miss makes the benchmark exit with 1. */
export function reportTarget(
  name: string,
  measured: number,
  target: { atLeast: number } | { atMost: number },
): void {
  const [met, wanted] = "atLeast" in target
    ? [measured >= target.atLeast, `at least ${target.atLeast}`]
    : [measured <= target.atMost, `at most ${target.atMost}`];
  console.log(`${met ? "met   " : "MISSED"} ${name}: ${measured.toFixed(2)} (${wanted})`);
  if (!met) Deno.exitCode = 1;
}

/** The seconds that `work` takes. */
export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The value below which `fraction` of the samples lie. */
export function percentile(samples: ArrayLike<number>, fraction: number): number {
  const sorted = Float64Array.from(samples).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * fraction))];
}

/** The most memory that a running process has had resident, in megabytes. Linux only. */
export function peakMegabytes(pid: number): number {
  const status = Deno.readTextFileSync(`/proc/${pid}/status`);
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) * 1024 / 1e6;
}
