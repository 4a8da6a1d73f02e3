/** The inline markup that Pandoc adds to Markdown, as far as acceptance documents use it. */

import type { MarkdownIt, StateInline } from "markdown-it";
import { parseAttributes } from "./attributes.ts";

export const CITATION_TOKEN = "citation";

export function pandocInlines(parser: MarkdownIt): void {
  parser.inline.ruler.after("emphasis", "scripts", superscriptOrSubscript);
  parser.inline.ruler.after("link", CITATION_TOKEN, citation);
  parser.inline.ruler.after("link", "span", span);
  parser.inline.ruler.push("image_size", imageSize);
}

/** Consumes what a sticky `pattern` matches at the parser's position. */
function take(state: StateInline, pattern: RegExp): RegExpExecArray | undefined {
  pattern.lastIndex = state.pos;
  const found = pattern.exec(state.src);
  if (!found || pattern.lastIndex > state.posMax) return undefined;
  state.pos = pattern.lastIndex;
  return found;
}

function wrapText(state: StateInline, tag: string, text: string, classes: string[] = []): void {
  const opening = state.push(`${tag}_open`, tag, 1);
  if (classes.length > 0) opening.attrSet("class", classes.join(" "));
  state.push("text", "", 0).content = text;
  state.push(`${tag}_close`, tag, -1);
}

/** `2^10^` and `H~2~O`. */
function superscriptOrSubscript(state: StateInline, silent: boolean): boolean {
  const found = take(state, /([~^])([^\s~^[\]`/]{1,40})\1/y);
  if (found && !silent) wrapText(state, found[1] === "^" ? "sup" : "sub", found[2]);
  return Boolean(found);
}

/** `[words]{.smallcaps}`. */
function span(state: StateInline, silent: boolean): boolean {
  const found = take(state, /\[([^[\]]{1,500})\](\{\.[\w. -]{1,100}\})/y);
  if (found && !silent) wrapText(state, "span", found[1], parseAttributes(found[2]).classes);
  return Boolean(found);
}

/** `[see @key, p. 3; @other]` and `@key`. The typesetter decides whether they cite anything. */
function citation(state: StateInline, silent: boolean): boolean {
  // Silent parsing looks for the end of a link's text, which a citation must not hide.
  if (silent || state.linkLevel > 0) return false;
  const found = take(state, /\[(?:[^[\]@`*_]{0,200}[\s-])?@[^[\]]{1,500}\]/y) ??
    take(state, /(?<![\p{L}\p{N}])@[\p{L}\p{N}](?:[:./_-]?[\p{L}\p{N}])*/uy);
  if (found) state.push(CITATION_TOKEN, "", 0).content = found[0];
  return Boolean(found);
}

/** `![caption](picture.svg){width=50%}`. */
function imageSize(state: StateInline, silent: boolean): boolean {
  const image = state.tokens.at(-1);
  if (silent || state.pending || image?.type !== "image") return false;
  const found = take(state, /\{[^{}]{1,200}\}/y);
  if (!found) return false;
  const { values } = parseAttributes(found[0]);
  for (const side of ["width", "height"]) {
    const size = /^([\d.]+)(%|px|cm|mm|in|em)?$/.exec(values.get(side) ?? "");
    if (size) image.attrJoin("style", `${side}: ${size[1]}${size[2] ?? "px"};`);
  }
  return true;
}
