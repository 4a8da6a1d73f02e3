/** The languages of pages and mail. */
export const LANGUAGES = ["en", "fi"] as const;
export type Language = typeof LANGUAGES[number];

/** One entry of the catalogue in English and Finnish: two texts, or two functions that make one. */
export function say(en: string, fi: string): Record<Language, string>;
export function say<Args extends unknown[]>(
  en: (...args: Args) => string,
  fi: (...args: NoInfer<Args>) => string,
): Record<Language, (...args: Args) => string>;
export function say(en: unknown, fi: unknown): Record<Language, unknown> {
  return { en, fi };
}
