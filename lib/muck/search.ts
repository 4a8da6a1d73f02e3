/** The search language: what a search may say, and which rows it holds for. */
import { EffiregError } from "../errors.ts";
import { isJsonObject, parseExactly } from "./json.ts";
import { compareText } from "./order.ts";
import type { Row } from "./storage.ts";

/** How a value is held against a pattern. */
export type Operator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "prefix" | "substring";

/** A value that can be searched for. An integer that a `number` would round is a `bigint`. */
export type Pattern = string | number | bigint;

/** One thing that must hold of a resource. */
export interface Condition {
  /** `data` for a top-level field of the object, `meta` for `id`, `revision` or `owner`. */
  where: "data" | "meta";
  /** The name of the field. */
  field: string;
  /** The comparison. A list matches when an element does; `!=` holds whenever `==` does not. */
  op: Operator;
  /** What to compare with. Strings compare with strings, by code point; numbers with numbers. */
  pattern: Pattern;
}

/** A search whose parts are known to be valid. */
export interface Search {
  /** All of these must hold. */
  conditions: Condition[];
  /** The most ids to return. Without it, all are returned. */
  limit?: number;
  /** The cursor of the previous page. */
  cursor?: string;
}

/** Bounds on a search. */
export interface SearchLimits {
  /** The most conditions in one search. Defaults to 32. */
  maxConditions?: number;
}

export const DEFAULT_MAX_CONDITIONS = 32;
export const OPERATORS: readonly Operator[] = [
  "==",
  "!=",
  "<",
  "<=",
  ">",
  ">=",
  "prefix",
  "substring",
];
export const PLACES = ["data", "meta"] as const;
export const META_FIELDS = ["id", "revision", "owner"] as const;
const CONDITION_KEYS = ["where", "field", "op", "pattern"];

/**
 * Reads the body of a search request: `{"cond": [CONDITION…]}` or one bare condition, either with
 * an optional `limit` and `cursor`. Fails with 400 `invalid_search`, naming the field at fault.
 */
export function parseSearch(
  body: unknown,
  { maxConditions = DEFAULT_MAX_CONDITIONS }: SearchLimits = {},
): Search {
  if (!isJsonObject(body)) throw invalidSearch("body", "must be an object");
  const { limit, cursor, ...rest } = body;
  const isBare = !("cond" in rest) && CONDITION_KEYS.some((key) => key in rest);
  const search: Search = {
    conditions: isBare ? [parseCondition(rest, "")] : parseConditions(rest, maxConditions),
  };
  if (limit !== undefined) {
    if (typeof limit !== "number" || !Number.isSafeInteger(limit) || limit < 1) {
      throw invalidSearch("limit", "must be a whole number of at least 1");
    }
    search.limit = limit;
  }
  if (cursor !== undefined) {
    if (typeof cursor !== "string") throw invalidCursor();
    search.cursor = cursor;
  }
  return search;
}

function parseConditions(body: Record<string, unknown>, maxConditions: number): Condition[] {
  const { cond } = body;
  if (!Array.isArray(cond)) throw invalidSearch("cond", "must be a list of conditions");
  refuseOtherKeys(body, ["cond"], "");
  if (cond.length > maxConditions) {
    throw invalidSearch("cond", `has ${cond.length} conditions, and the limit is ${maxConditions}`);
  }
  return cond.map((condition, at) => {
    if (!isJsonObject(condition)) throw invalidSearch(`cond[${at}]`, "must be an object");
    return parseCondition(condition, `cond[${at}].`);
  });
}

function parseCondition(given: Record<string, unknown>, path: string): Condition {
  refuseOtherKeys(given, CONDITION_KEYS, path);
  const { field, pattern } = given;
  const where = oneOf(PLACES, given.where, `${path}where`);
  const op = oneOf(OPERATORS, given.op, `${path}op`);
  if (typeof field !== "string") throw invalidSearch(`${path}field`, "must be a string");
  if (where === "meta") oneOf(META_FIELDS, field, `${path}field`);
  const textOnly = where === "meta" || op === "prefix" || op === "substring";
  if (typeof pattern === "string" || (!textOnly && isNumeric(pattern))) {
    return { where, field, op, pattern };
  }
  throw invalidSearch(`${path}pattern`, `must be a string${textOnly ? "" : " or a number"}`);
}

function oneOf<T extends string>(choices: readonly T[], value: unknown, field: string): T {
  if (choices.includes(value as T)) return value as T;
  throw invalidSearch(field, `must be one of ${choices.map((choice) => `"${choice}"`).join(", ")}`);
}

// A misspelt "limit" or "cond" that was passed over would change the answer in silence.
function refuseOtherKeys(given: Record<string, unknown>, known: string[], path: string): void {
  const other = Object.keys(given).find((key) => !known.includes(key));
  if (other !== undefined) throw invalidSearch(path + other.slice(0, 80), "is not known here");
}

function invalidSearch(field: string, fault: string): EffiregError {
  return new EffiregError(`Cannot search: "${field}" ${fault}`, { code: "invalid_search", field });
}

export function invalidCursor(): EffiregError {
  return invalidSearch("cursor", "must be the cursor of an earlier answer");
}

function isNumeric(value: unknown): value is number | bigint {
  return (typeof value === "number" && !Number.isNaN(value)) || typeof value === "bigint";
}

/** The strings and numbers that a search sees in a top-level field: it, or its elements. */
export function searchableValues(data: Record<string, unknown>, field: string): Pattern[] {
  const value = Object.hasOwn(data, field) ? data[field] : undefined;
  return (Array.isArray(value) ? value : [value])
    .filter((item) => typeof item === "string" || isNumeric(item));
}

/** Tells whether every condition holds of a row. */
export function matches(conditions: readonly Condition[], row: Row): boolean {
  let data: Record<string, unknown> | undefined;
  return conditions.every(({ where, field, op, pattern }) => {
    const values = where === "meta"
      ? [row[field as typeof META_FIELDS[number]]]
      : searchableValues(data ??= parseExactly(row.body) as Record<string, unknown>, field);
    if (op === "!=") return !values.some((value) => holds(value, "==", pattern));
    return values.some((value) => holds(value, op, pattern));
  });
}

function holds(value: Pattern, op: Exclude<Operator, "!=">, pattern: Pattern): boolean {
  let order: number;
  if (typeof value === "string" && typeof pattern === "string") {
    if (op === "prefix") return value.startsWith(pattern);
    if (op === "substring") return value.includes(pattern);
    order = compareText(value, pattern);
  } else if (typeof value === "string" || typeof pattern === "string") return false;
  else order = value < pattern ? -1 : Number(value > pattern);
  if (order === 0) return op === "==" || op === "<=" || op === ">=";
  return op.startsWith(order < 0 ? "<" : ">");
}
