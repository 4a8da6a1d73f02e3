/**
 * V8 lets garbage grow to several times the live data before it collects, which in a large import
 * doubles the server's memory. Its flags for that cannot be set in a running program.
 */
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** A process smaller than this is left alone, since a full collection holds up every request. */
const COLLECT_ABOVE = 380e6;
const LEAST_GROWTH = 48e6;
/** Of the live data, so that the collections of even the largest file add up to linear time. */
const LEAST_SHARE = 0.2;
const LOOK_EVERY_MS = 25;

let collect: (() => void) | undefined;

/** Until it is disposed of, collects garbage whenever the process is large and has made some. */
export function keepMemoryLow(): Disposable {
  let live = 0;
  const timer = setInterval(() => {
    const { rss, heapUsed, external } = Deno.memoryUsage();
    const growth = heapUsed + external - live;
    if (growth < 0) live += growth;
    if (rss < COLLECT_ABOVE || growth < Math.max(LEAST_GROWTH, live * LEAST_SHARE)) return;
    (collect ??= garbageCollector())();
    const after = Deno.memoryUsage();
    live = after.heapUsed + after.external;
  }, LOOK_EVERY_MS);
  return { [Symbol.dispose]: () => clearInterval(timer) };
}

/** A runtime that hides its collector only uses more memory. */
function garbageCollector(): () => void {
  setFlagsFromString("--expose-gc");
  return runInNewContext("globalThis.gc") ?? (() => {});
}
