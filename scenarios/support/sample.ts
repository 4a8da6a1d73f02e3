/** What the samples in `fixtures/data` share with the script that makes them. */
import { ROOT } from "./effitool.ts";
import { send } from "./http.ts";

export const SAMPLES = `${ROOT}fixtures/data`;

/** Nothing is sent to this host: a `Visitor` goes to the register's local address. */
export const SAMPLE_URL = "https://members.example.org";

/** The content of `expected.json`. */
export interface Expected {
  /** The clock must be set back to this, or sessions would have ended and retention begun. */
  madeAt: string;
  testOnlySecrets: {
    admin: string;
    /** The generated secret of the client `books`, which is a treasurer. */
    books: string;
    member: { address: string; password: string; cookies: Record<string, string> };
  };
  /** The newest entry of the access log. */
  head: string;
  /** The answers to GET requests, by path. */
  asAdmin: Record<string, unknown>;
  asMember: Record<string, unknown>;
}

export async function answersTo(
  paths: string[],
  url: string,
  token?: string,
): Promise<Record<string, Record<string, unknown>>> {
  const answers: Record<string, Record<string, unknown>> = {};
  for (const path of paths) {
    const { status, text } = await send("GET", url + path, { token });
    if (status !== 200) throw new Error(`GET ${path} was answered with ${status}: ${text}`);
    answers[path] = JSON.parse(text);
  }
  return answers;
}
