/** Loads `oidc-provider` without the "Unsupported runtime" line that it prints outside Node. */
export type * from "oidc-provider";

const warn = console.warn;
console.warn = (...parts: unknown[]): void => {
  if (!String(parts[0]).includes("Unsupported runtime")) warn(...parts);
};
const library = await import("oidc-provider").finally(() => console.warn = warn);

export const { errors, Provider: OpenIdProvider } = library;
