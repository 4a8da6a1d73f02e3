import { timeSlicer } from "../slices.ts";

/** Orders by code point, as both databases do. JavaScript's own `<` orders by UTF-16 unit. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  const shorter = Math.min(a.length, b.length);
  let at = 0;
  while (at < shorter && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  if (at === shorter) return a.length - b.length;
  // The first difference may lie in the second half of a surrogate pair.
  const pairs = at > 0 ? a.codePointAt(at - 1)! - b.codePointAt(at - 1)! : 0;
  return pairs || a.codePointAt(at)! - b.codePointAt(at)!;
}

const RUN_LENGTH = 2048;

/** Returns a sorted copy of a list of any length, without holding the event loop. */
export async function sortInSlices<T>(
  items: readonly T[],
  compare: (a: T, b: T) => number,
  pause: () => Promise<void> | undefined = timeSlicer(),
): Promise<T[]> {
  if (items.length <= RUN_LENGTH) return items.toSorted(compare);
  const middle = items.length >> 1;
  const left = await sortInSlices(items.slice(0, middle), compare, pause);
  await pause();
  const right = await sortInSlices(items.slice(middle), compare, pause);
  const merged: T[] = [];
  for (let l = 0, r = 0; merged.length < items.length;) {
    const takeLeft = r === right.length || (l < left.length && compare(left[l], right[r]) <= 0);
    merged.push(takeLeft ? left[l++] : right[r++]);
    if (merged.length % RUN_LENGTH === 0) await pause();
  }
  return merged;
}
