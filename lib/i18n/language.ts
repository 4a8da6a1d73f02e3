import { type Language, LANGUAGES } from "./say.ts";

/** The first of `tags` (such as `fi-FI`) that the catalogue speaks. */
export function pickLanguage(...tags: (string | undefined)[]): Language | undefined {
  return tags
    .map((tag) => LANGUAGES.find((language) => language === tag?.toLowerCase().split("-")[0]))
    .find((language) => language !== undefined);
}

/** The language that an `Accept-Language` header likes best. */
export function acceptedLanguage(header = ""): Language | undefined {
  const wishes = header.split(",").map((wish) => {
    const [tag, weight = "1"] = wish.trim().split(/\s*;\s*q=/);
    return { tag, weight: Number(weight) };
  });
  const ranked = wishes.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
  return pickLanguage(...ranked.map(({ tag }) => tag));
}
