import hljs from "highlight.js/lib/common";

/** Longer listings gain little from colour, and some grammars are slow on them. */
const LONGEST_TEXT = 100_000;

/** The HTML of each line in the first of `languages` that is known, if one is. */
export function highlightLines(text: string, languages: string[]): string[] | undefined {
  const language = languages.find((name) => /^[\w+#-]+$/.test(name) && hljs.getLanguage(name));
  if (!language || text.length > LONGEST_TEXT) return undefined;
  const open: string[] = [];
  // A span that crosses a line end is closed there and opened again, so each line stands alone.
  return hljs.highlight(text, { language, ignoreIllegals: true }).value.split("\n").map((line) => {
    const reopened = open.join("");
    for (const [tag] of line.matchAll(/<[^>]+>/g)) {
      if (tag === "</span>") open.pop();
      else open.push(tag);
    }
    return reopened + line + "</span>".repeat(open.length);
  });
}
