/** As much of a browser as PlantUML's JavaScript build needs: an SVG tree, and sizes of text. */

import { DOMImplementation, DOMParser, XMLSerializer } from "@xmldom/xmldom";
import { loadGraphviz } from "./dot.ts";

/** Helvetica's widths from the space to the tilde, in thousandths of the font's size. */
// deno-fmt-ignore
const WIDTHS = [
  278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
  556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
  1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
  667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
  333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
  556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
];
const ASCENT = 0.91;
const DESCENT = 0.25;

/** Measures text in a CSS font such as `bold 14px sans-serif`. */
function measure(text: string, font: string): { width: number; ascent: number; descent: number } {
  const size = Number(/([\d.]+)px/.exec(font)?.[1] ?? 14);
  const isMonospace = /mono|courier/i.test(font);
  let width = 0;
  for (const character of text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("\xa0", " ")) {
    const code = character.codePointAt(0) ?? 0;
    width += code >= 0x2e80 ? 1000 : isMonospace ? 602 : WIDTHS[code - 32] ?? 640;
  }
  const weight = /bold|[6-9]00 /.test(font) && !isMonospace ? 1.08 : 1;
  return { width: width * weight * size / 1000, ascent: size * ASCENT, descent: size * DESCENT };
}

function makeCanvas(): object {
  const context = {
    font: "",
    measureText(text: string) {
      const { width, ascent, descent } = measure(text, this.font);
      return {
        width,
        actualBoundingBoxAscent: ascent,
        actualBoundingBoxDescent: descent,
        fontBoundingBoxAscent: ascent,
        fontBoundingBoxDescent: descent,
      };
    },
  };
  return { getContext: () => context };
}

function makeDocument(): object {
  const tree = new DOMImplementation().createDocument(null, "body");
  return {
    body: tree.documentElement,
    getElementById: () => null,
    importNode: tree.importNode.bind(tree),
    createElement: makeCanvas,
    createElementNS(namespace: string, name: string) {
      const node = tree.createElementNS(namespace, name);
      const getBBox = () => {
        const font = `${node.getAttribute("font-size")}px ${node.getAttribute("font-family")}`;
        const { width, ascent, descent } = measure(node.textContent ?? "", font);
        return { x: 0, y: -ascent, width, height: ascent + descent };
      };
      return Object.assign(node, { style: {}, getBBox });
    },
  };
}

/** The globals to run PlantUML with. They leave it no way to fetch anything, or to print. */
export function makeGlobals(): Record<string, unknown> {
  const document = makeDocument();
  const window = {
    document,
    PLANTUML_STDLIB_LOADER(name: string, done: () => void, fail: (reason: string) => void) {
      if (name === "openiconic.js" || name === "themes.js") done();
      else fail(`${name} is not built in`);
    },
  };
  const silence = () => {};
  return {
    window,
    self: window,
    globalThis: Object.setPrototypeOf(window, globalThis),
    document,
    console: { log: silence, info: silence, warn: silence, error: silence, debug: silence },
    DOMParser,
    XMLSerializer,
    XMLHttpRequest: undefined,
    fetch: undefined,
    Viz: { instance: loadGraphviz },
  };
}
