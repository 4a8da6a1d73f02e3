/** Inputs for property tests: mostly of the right shape, and full of awkward values. */
import * as fc from "fast-check";
import { z } from "zod";

const AWKWARD_TEXT = [
  "",
  " ",
  "\0",
  "\ud800",
  "a\r\nb",
  "<b>x</b>",
  "'; --",
  "%",
  "__proto__",
  "constructor",
  "../..",
  "💥",
  "x".repeat(300),
  "x".repeat(5000),
  "0",
  "-1",
  "1e999",
  "24,00",
  "2025",
  "2025-12-31",
  "2025-13-45",
  "9999-12-31",
  "on",
  "fi",
  "someone@example.org",
  "https://wiki.example.org/back",
  "FI2112345600000785",
];
const AWKWARD_NUMBERS = [0, 1, -1, 1.5, 24, 2025, 9999, 2 ** 31, Number.MAX_SAFE_INTEGER, 1e300];

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Text that is awkward, random, or one of `known`, such as the ids of real members. */
export function arbitraryText(known: string[]): fc.Arbitrary<string> {
  return fc.oneof(
    fc.constantFrom(...known),
    fc.constantFrom(...AWKWARD_TEXT),
    fc.string({ unit: "binary" }),
  );
}

export function arbitraryInput(schema: z.ZodType, known: string[]): fc.Arbitrary<unknown> {
  const text = arbitraryText(known);
  const anything = fc.oneof(text, fc.jsonValue({ maxDepth: 2 }));
  const fitting = (node: JsonSchema): fc.Arbitrary<unknown> => {
    const choices = node.anyOf ?? node.oneOf;
    if (choices) return fc.oneof(...choices.map(fitting));
    if (node.enum ?? node.const) return fc.constantFrom(...node.enum ?? [node.const]);
    if (node.type === "string") return text;
    if (node.type === "boolean") return fc.boolean();
    if (node.type === "integer" || node.type === "number") {
      return fc.constantFrom(...AWKWARD_NUMBERS);
    }
    if (node.type === "array") return fc.array(mostly(node.items as JsonSchema), { maxLength: 3 });
    if (!node.properties) return fc.oneof(anything, fc.dictionary(text, anything, { maxKeys: 2 }));
    const fields = Object.entries(node.properties).map((
      [name, field],
    ) => [name, mostly(field as JsonSchema)]);
    return fc.record<Record<string, unknown>, string>(Object.fromEntries(fields), {
      requiredKeys: node.required ?? [],
    });
  };
  const mostly = (node: JsonSchema = {}): fc.Arbitrary<unknown> =>
    fc.oneof({ weight: 9, arbitrary: fitting(node) }, { weight: 1, arbitrary: anything });
  return fitting(z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }));
}
