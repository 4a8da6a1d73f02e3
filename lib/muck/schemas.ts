/** Holds what is written against the operator's JSON Schemas. What is stored is never checked. */
import { z } from "zod";
import { EffiregError, messageOf } from "../base/errors.ts";
import { isJsonObject } from "../base/json.ts";
import { searchableValues } from "./conditions.ts";
import { checkShape, refusal } from "./shapes.ts";

/** A JSON Schema of the draft 2020-12. */
export type JsonSchema = Record<string, unknown> | boolean;

/** Which schema an object must fit. */
export interface Schemas {
  /** The top-level field that chooses the schema. Each element of a list chooses one. */
  field: string;
  /** The schema for each value of that field. They can refer to each other by `$id`. */
  schemas: Record<string, JsonSchema>;
  /** The schema of an object that chooses none of them. Without this, any is accepted. */
  otherwise?: JsonSchema;
}

/** Fails with 400 `schema_violation`, whose field is a JSON Pointer to what is at fault. */
export type SchemaCheck = (data: Record<string, unknown>) => void;

const invalidSchema = refusal("use the schemas", "invalid_schema");
// An asynchronous validator answers with a promise, which would pass for "valid".
const schemaShape = z.custom<JsonSchema>(
  (value) => typeof value === "boolean" || (isJsonObject(value) && !value.$async),
  'must be a JSON Schema, without "$async"',
);
const schemasShape = z.strictObject({
  field: z.string("must be the name of a field"),
  schemas: z.record(z.string(), schemaShape, "must be an object"),
  otherwise: schemaShape.optional(),
}, "must be an object");

/** Fails with 400 `invalid_schema`, also for a reference to a schema that was not given. */
export async function compileSchemas(given: Schemas): Promise<SchemaCheck> {
  const { field, schemas, otherwise = true } = checkShape(schemasShape, given, invalidSchema);
  // In a split bundle, a CommonJS package that is loaded late has only its default export.
  const { Ajv2020 } = (await import("ajv/dist/2020.js")).default;
  // Without `loadSchema` it has no way to fetch. The draft makes formats mere annotations.
  const ajv = new Ajv2020({ strict: false, validateFormats: false, ownProperties: true });

  function compile(place: string, schema: JsonSchema): SchemaCheck {
    const validate = blaming(place, () => ajv.compile(schema));
    return (data) => {
      if (validate(data)) return;
      const { instancePath, params, message, keyword } = validate.errors!.at(-1)!;
      const child = params.missingProperty ?? params.additionalProperty ??
        params.unevaluatedProperty ?? (schema === false ? field : undefined);
      const path = instancePath + (child === undefined ? "" : `/${pointerStep(child)}`);
      const fault = keyword === "false schema" ? "it is not allowed" : message;
      throw new EffiregError(
        `Cannot store the object: it breaks "${place}" at "${path}": ${fault}`,
        {
          code: "schema_violation",
          field: path,
        },
      );
    };
  }

  const named = Object.entries(schemas);
  for (const [name, schema] of named) {
    if (isJsonObject(schema) && schema.$id) blaming(`schemas.${name}`, () => ajv.addSchema(schema));
  }
  const checks = new Map(named.map(([name, schema]) => [name, compile(`schemas.${name}`, schema)]));
  const fallback = compile("otherwise", otherwise);
  return (data) => {
    // As a search sees the field, so that whatever a search for a kind finds has been checked.
    const kinds = searchableValues(data, field).map(String);
    const chosen = new Set(kinds.map((kind) => checks.get(kind) ?? fallback));
    for (const check of chosen.size > 0 ? chosen : [fallback]) check(data);
  };
}

function blaming<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw invalidSchema(place, `is broken: ${messageOf(error)}`);
  }
}

function pointerStep(name: string): string {
  return name.slice(0, 200).replaceAll("~", "~0").replaceAll("/", "~1");
}
