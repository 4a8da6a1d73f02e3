import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import type { Reference } from "../document.ts";
import { DocumentError, type Location, refuse } from "../findings.ts";

interface Origin {
  locate(offset: number): Location;
  follow(node: unknown): unknown;
}

export interface YamlEntry {
  key: string;
  at: Location;
  value: YamlValue;
}

/** Parses YAML that begins at `start`. Scalars stay text, so that `1.10` is not turned to `1.1`. */
export function parseYaml(text: string, start: Location): YamlValue {
  const lineCounter = new LineCounter();
  const parsed = parseDocument(text, { schema: "failsafe", lineCounter, prettyErrors: false });
  const origin: Origin = {
    locate(offset) {
      const { line, col } = lineCounter.linePos(offset);
      const column = start.column + Math.max(col, 1) - 1;
      return { file: start.file, line: start.line + Math.max(line, 1) - 1, column };
    },
    follow: (node) => isAlias(node) ? node.resolve(parsed) ?? node : node,
  };
  // Later syntax errors mostly follow from the first.
  const [error] = parsed.errors;
  if (error) {
    throw new DocumentError([{
      at: origin.locate(error.pos[0]),
      message: `not valid YAML: ${error.message}`,
    }]);
  }
  return new YamlValue(parsed.contents, origin, start);
}

/** A value that knows where it stands. Asking for a shape it lacks is a located mistake. */
export class YamlValue {
  readonly at: Location;
  readonly #node: unknown;
  readonly #origin: Origin;

  constructor(node: unknown, origin: Origin, fallback: Location) {
    this.at = isNode(node) && node.range ? origin.locate(node.range[0]) : fallback;
    this.#node = origin.follow(node);
    this.#origin = origin;
  }

  get isEmpty(): boolean {
    const node = this.#node;
    return !node || isScalar(node) && node.type === "PLAIN" && /^(|~|null)$/.test(`${node.value}`);
  }

  get isMapping(): boolean {
    return isMap(this.#node);
  }

  get isList(): boolean {
    return isSeq(this.#node);
  }

  text(what: string): string {
    if (this.isEmpty) return "";
    if (isScalar(this.#node)) return String(this.#node.value);
    const hint = this.isMapping ? `: put it in quotes if it starts with "{" or has ": " in it` : "";
    refuse(this.at, `${what} must be text${hint}`);
  }

  flag(what: string): boolean {
    const text = this.text(what);
    if (/^(true|yes|on)$/i.test(text)) return true;
    if (/^(false|no|off)$/i.test(text)) return false;
    refuse(this.at, `${what} must be true or false, not "${text}"`);
  }

  list(what: string): YamlValue[] {
    if (this.isEmpty) return [];
    if (!isSeq(this.#node)) refuse(this.at, `${what} must be a list`);
    return this.#node.items.map((item) => new YamlValue(item, this.#origin, this.at));
  }

  /** A list, or a single value that stands for a list of one. */
  oneOrMany(what: string): YamlValue[] {
    return this.isEmpty || this.isList ? this.list(what) : [this];
  }

  references(what: string): Reference[] {
    return this.oneOrMany(what).map((item) => ({ name: item.text(what), at: item.at }));
  }

  entries(what: string): YamlEntry[] {
    if (this.isEmpty) return [];
    if (!isMap(this.#node)) refuse(this.at, `${what} must be a mapping of names to values`);
    return this.#node.items.map((pair) => {
      const key = new YamlValue(pair.key, this.#origin, this.at);
      const value = new YamlValue(pair.value, this.#origin, key.at);
      return { key: key.text(`a name in ${what}`), at: key.at, value };
    });
  }

  /** A mapping by its keys in lower case. With `known`, any other key is a mistake. */
  fields(what: string, known?: readonly string[]): Map<string, YamlValue> {
    const entries = this.entries(what);
    const unknown = entries.filter(({ key }) => known && !known.includes(key.toLowerCase()));
    if (unknown.length > 0) {
      // Releases of Subplot differ in the capital, and scripts look for either spelling.
      throw new DocumentError(unknown.map(({ key, at }) => ({
        at,
        message: `Unknown field \`${key}\` in ${what}\n` +
          `  remove the unknown field \`${key}\`, or use one of: ${known?.join(", ")}`,
      })));
    }
    return new Map(entries.map(({ key, value }) => [key.toLowerCase(), value]));
  }
}
