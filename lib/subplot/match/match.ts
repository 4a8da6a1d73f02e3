import type { Binding, CaptureType, Document, Step } from "../document.ts";
import { fitsType } from "./patterns.ts";

export interface Capture {
  /** The group's name, if it has one. */
  name?: string;
  type: CaptureType;
  text: string;
  /** Where the capture starts in the step's text. */
  start: number;
}

export interface Match {
  binding: Binding;
  /** By group number less one. A group that took no part is `undefined`. */
  captures: (Capture | undefined)[];
}

/** The bindings that fit each step. A step can be run if exactly one does. */
export type Matches = Map<Step, Match[]>;

export function matchSteps({ scenarios, bindings }: Document): Matches {
  const matches: Matches = new Map();
  const byWording = new Map<string, Match[]>();
  for (const { steps } of scenarios) {
    for (const step of steps) {
      const wording = `${step.kind} ${step.keyword} ${step.text}`;
      const found = byWording.get(wording) ?? matchStep(step, bindings);
      byWording.set(wording, found);
      matches.set(step, found);
    }
  }
  return matches;
}

export function matchStep(step: Step, bindings: Binding[]): Match[] {
  const found: Match[] = [];
  for (const binding of bindings) {
    const match = (binding.kind ?? step.kind) === step.kind && matchBinding(step, binding);
    if (match) found.push(match);
  }
  const own = found.filter(({ binding }) => !binding.builtIn);
  return own.length > 0 ? own : found;
}

function matchBinding(step: Step, binding: Binding): Match | undefined {
  const prefix = binding.kind ? "" : `${step.keyword} `;
  const subject = prefix + step.text;
  const { matcher } = binding;
  matcher.lastIndex = 0;
  const found = matcher.exec(subject);
  // Yarn takes the first match from the start, and does not go back to look for a longer one.
  if (!found?.indices || matcher.sticky && found[0] !== subject) return undefined;

  // A named group's span is the very array that also stands at its number.
  const names = new Map(Object.entries(found.indices.groups ?? {}).map(([n, span]) => [span, n]));
  const captures = found.indices.slice(1).map((span, index): Capture | undefined => {
    if (!span) return undefined;
    const name = names.get(span);
    const type = binding.types.get(name ?? "") ?? "text";
    return { name, type, text: found[index + 1], start: span[0] - prefix.length };
  });
  const fits = captures.every((capture) => !capture || fitsType(capture.text, capture.type));
  return fits ? { binding, captures } : undefined;
}

/** Cuts a step's text into plain and captured pieces. A capture within another is not cut out. */
export function splitAtCaptures(step: Step, match?: Match): { text: string; capture?: Capture }[] {
  const pieces = [];
  let position = 0;
  for (const capture of match?.captures ?? []) {
    if (!capture?.text || capture.start < position) continue;
    pieces.push({ text: step.text.slice(position, capture.start) });
    pieces.push({ text: capture.text, capture });
    position = capture.start + capture.text.length;
  }
  return [...pieces, { text: step.text.slice(position) }].filter(({ text }) => text);
}
