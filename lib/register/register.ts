import type { TokenVerifier } from "../token/verifier.ts";
import type { SessionLimits } from "../auth/sessions.ts";
import type { Transport } from "../mail/transport.ts";
import type { Records } from "../records/records.ts";
import type { Feature } from "./feature.ts";

/** An open register: what every rule in `lib/` works on. */
export interface Register {
  records: Records;
  /** The origin that members reach, such as `https://members.example.org`. Links start with it. */
  publicUrl: string;
  sessionLimits: SessionLimits;
  /** Checks the access tokens that Qvisqve issues for effiapi. */
  verifier: TokenVerifier;
  transport: Transport;
  features: readonly Feature[];
  /** The time in milliseconds. Rules ask here, so that tests can move it. */
  now(): number;
  /** Tells the operator of a failure that no request is waiting for. */
  warn(message: string): void;
}
