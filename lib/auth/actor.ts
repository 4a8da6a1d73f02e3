import { Refusal } from "../i18n/refusal.ts";
import { type Caller, requireScope } from "../muck/access.ts";
import type { Stored } from "../records/collection.ts";
import { MINUTE } from "../time.ts";
import { type Scope, SCOPES } from "./scopes.ts";
import type { Session } from "./sessions.ts";

/** How recent a sign-in must be for changing the ways to sign in. */
const FRESH_FOR = 10 * MINUTE;

/** Who is acting, with the operations that both their token and their present role allow. */
export interface Actor extends Caller {
  kind: "person" | "client" | "register";
  /** A person's sign-in. */
  session?: Stored<Session>;
}

/** The register itself: its scheduled work, and the operator at the server. */
export const THE_REGISTER: Actor = {
  kind: "register",
  subject: "register:",
  scopes: new Set(SCOPES),
};

/** No subject's id has a colon, so a client named after one does not own their records. */
export function clientActor(id: string, scopes: Iterable<string>): Actor {
  return { kind: "client", subject: `client:${id}`, scopes: new Set(scopes) };
}

export function requireScopes(actor: Actor, ...scopes: readonly Scope[]): void {
  for (const scope of scopes) requireScope(actor, scope);
}

/** Keeps someone who finds a browser signed in from taking the account for good. */
export function requireFreshSignIn(actor: Actor, now: number): void {
  if (actor.session && now - actor.session.body.signedInAt <= FRESH_FOR) return;
  throw new Refusal((t) => t.auth.signInAgain, { status: 403, code: "fresh_sign_in_required" });
}
