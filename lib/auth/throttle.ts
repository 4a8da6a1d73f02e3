import { Refusal } from "../i18n/refusal.ts";
import type { Collection } from "../records/collection.ts";
import type { Register } from "../register/register.ts";
import { digest } from "../secrets.ts";
import { MINUTE } from "../time.ts";

/** At most `attempts` for one key, in a window that starts with the first of them. */
export interface RateLimit {
  name: string;
  attempts: number;
  minutes: number;
}

/** In the database, so that all processes share them. Keys are hashed: they hold addresses. */
export const attemptCounts: Collection<{ count: number; until: number }> = {
  name: "attempt-counts",
  expiresAt: ({ until }) => until,
};

/** Refuses an attempt that has come too soon. */
export class TooManyAttempts extends Refusal {
  constructor(readonly retryAfterSeconds: number) {
    const minutes = Math.ceil(retryAfterSeconds / 60);
    super((t) => t.auth.tooManyAttempts(minutes), { status: 429, code: "too_many_attempts" });
  }
}

/** Counts one attempt, or refuses it if the limit is used up. */
export async function countAttempt(
  register: Register,
  limit: RateLimit,
  ...key: string[]
): Promise<void> {
  const id = counterId(limit, key);
  await register.records.transaction(async (tx) => {
    const { count, until } = (await tx.get(attemptCounts, id))?.body ??
      { count: 0, until: register.now() + limit.minutes * MINUTE };
    if (count >= limit.attempts) throw tooMany(register, until);
    tx.set(attemptCounts, id, { count: count + 1, until });
  }, { attempts: limit.attempts + 2 });
}

/** Refuses if the limit is used up, and counts nothing. */
export async function assertAttemptsLeft(
  register: Register,
  limit: RateLimit,
  ...key: string[]
): Promise<void> {
  const counter = (await register.records.get(attemptCounts, counterId(limit, key)))?.body;
  if (counter && counter.count >= limit.attempts) throw tooMany(register, counter.until);
}

export async function forgetAttempts(
  { records }: Register,
  limit: RateLimit,
  ...key: string[]
): Promise<void> {
  await records.transaction((tx) => tx.remove(attemptCounts, counterId(limit, key)));
}

function counterId({ name }: RateLimit, key: string[]): string {
  return digest(JSON.stringify([name, ...key]));
}

function tooMany({ now }: Register, until: number): TooManyAttempts {
  return new TooManyAttempts(Math.ceil((until - now()) / 1000));
}
