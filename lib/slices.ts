import { setImmediate } from "node:timers/promises";

const SLICE_MS = 8;

/**
 * Returns a function to await inside a long loop. It gives the event loop a turn whenever the
 * loop has held it for a few milliseconds, so that other requests go on being answered.
 */
export function timeSlicer(): () => Promise<void> | undefined {
  let sliceEnd = performance.now() + SLICE_MS;
  return () => {
    if (performance.now() < sliceEnd) return undefined;
    return setImmediate().then(() => {
      sliceEnd = performance.now() + SLICE_MS;
    });
  };
}
