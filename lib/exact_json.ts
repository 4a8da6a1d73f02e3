interface RawJson {
  rawJSON(text: string): unknown;
}

const MAY_LOSE_DIGITS = /(?:^|[:,[])\s*-?(?:[\d.]{16}|[\d.]{1,15}[eE][+-]?\d{3})/;

/**
 * Like `JSON.parse`, but a number that a double cannot hold stays as raw JSON, which
 * `JSON.stringify` writes back digit for digit.
 */
export function parseExactJson(text: string): unknown {
  if (!MAY_LOSE_DIGITS.test(text)) return JSON.parse(text);
  return JSON.parse(text, (_key, value: unknown, context?: { source?: string }) => {
    const source = context?.source ?? "";
    const inexact = typeof value === "number" && MAY_LOSE_DIGITS.test(source) &&
      String(value) !== source;
    return inexact ? (JSON as unknown as RawJson).rawJSON(source) : value;
  });
}
