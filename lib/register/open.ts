import { API_AUDIENCE } from "../auth/grants.ts";
import { loadKeys, publicKeySet } from "../auth/keys.ts";
import { DEFAULT_SESSION_LIMITS, type SessionLimits } from "../auth/sessions.ts";
import { outboxTransport } from "../mail/outbox.ts";
import { smtpTransport } from "../mail/transport.ts";
import { openStorage } from "../muck/open_storage.ts";
import { Records } from "../records/records.ts";
import { buildIndexes, sweepExpired } from "../records/upkeep.ts";
import { MINUTE } from "../time.ts";
import { createTokenVerifier } from "../token/verifier.ts";
import { type DataPlace, outboxOf, prepareDataFolder, storageLocationOf } from "./data_folder.ts";
import { FEATURES } from "./features.ts";
import type { Job } from "./jobs.ts";
import type { Register } from "./register.ts";

export interface RegisterOptions extends DataPlace {
  publicUrl: string;
  /** Without a mail server, mail goes to the outbox. */
  smtp?: string;
  mailFrom?: string;
  sessionLimits?: SessionLimits;
  now?: () => number;
  warn(message: string): void;
}

const COLLECTIONS = FEATURES.flatMap(({ collections }) => collections);

const sweep: Job = {
  name: "delete expired records",
  every: MINUTE,
  async run({ records }) {
    if (await sweepExpired(records, COLLECTIONS)) await records.storage.scrub();
  },
};

/** The background work of a running register. */
export const JOBS: readonly Job[] = [sweep, ...FEATURES.flatMap(({ jobs }) => jobs ?? [])];

/** Opens a register, and makes it first if need be. Close it with `records.storage.close()`. */
export async function openRegister(options: RegisterOptions): Promise<Register> {
  const { publicUrl, smtp, now = Date.now, warn } = options;
  const from = options.mailFrom ?? defaultSender(publicUrl);
  const transport = smtp ? smtpTransport(smtp, from) : outboxTransport(outboxOf(options), from);
  await prepareDataFolder(options);
  const records = new Records(await openStorage(storageLocationOf(options)), now);
  try {
    await buildIndexes(records, COLLECTIONS);
    await loadKeys(records);
  } catch (error) {
    await records.storage.close();
    throw error;
  }
  const verifier = createTokenVerifier({
    keySet: () => publicKeySet(records),
    audience: API_AUDIENCE,
    issuer: publicUrl,
    requireAccessTokenType: true,
  });
  const sessionLimits = options.sessionLimits ?? DEFAULT_SESSION_LIMITS;
  return { records, publicUrl, sessionLimits, verifier, transport, features: FEATURES, now, warn };
}

function defaultSender(publicUrl: string): string {
  const { hostname } = new URL(publicUrl);
  return `effireg@${/\.[a-z][\w-]*$/.test(hostname) ? hostname : "localhost.localdomain"}`;
}
