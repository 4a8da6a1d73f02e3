import type { RequestListener } from "node:http";
import { DEFAULT_SESSION_LIMITS, type SessionLimits } from "../lib/auth/sessions.ts";
import { isAddress } from "../lib/email_address.ts";
import { EffiregError } from "../lib/errors.ts";
import { isPostgresUrl } from "../lib/muck/location.ts";
import { prepareAdminClient } from "../lib/register/admin_client.ts";
import { startJobs } from "../lib/register/jobs.ts";
import { JOBS, openRegister } from "../lib/register/open.ts";
import type { Register } from "../lib/register/register.ts";
import { createHandler } from "./handler.ts";
import { listen } from "./http/listen.ts";
import { RequestLog } from "./http/request_log.ts";
import { DEFAULT_HOST, DEFAULT_PORT, localUrlOf, type ServerOptions } from "./options.ts";
import { sourceFinder } from "./source_address.ts";

export interface Server {
  register: Register;
  localUrl: string;
  close(): Promise<void>;
}

/** What tests replace. */
type Surroundings = Partial<Pick<Register, "now" | "warn">>;

/** Opens a register and serves it. */
export async function runServer(
  options: ServerOptions,
  surroundings: Surroundings = {},
): Promise<Server> {
  const { host = DEFAULT_HOST, port = DEFAULT_PORT } = options;
  checkOptions(options);
  const sourceOf = sourceFinder(options.trustedProxy ?? []);
  const log = options.requestLog ? new RequestLog() : undefined;

  // The port is taken first: it may be part of the public URL, and if it is in use nothing is made.
  const ready = Promise.withResolvers<RequestListener>();
  const listener = await listen(
    async (request, response) => (await ready.promise)(request, response),
    { host, port },
  );
  const localUrl = localUrlOf(host, listener.port);
  let register: Register | undefined;
  let stopJobs: (() => Promise<void>) | undefined;
  const close = async (): Promise<void> => {
    await Promise.all([listener.close(), stopJobs?.()]);
    await register?.records.storage.close();
    log?.flush();
  };
  try {
    register = await openRegister({
      ...options,
      publicUrl: new URL(options.url ?? localUrl).origin,
      sessionLimits: sessionLimitsOf(options),
      warn,
      ...surroundings,
    });
    await prepareAdminClient(register, options, {
      url: localUrl,
      chosenSecret: options.adminSecret,
    });
    ready.resolve(createHandler(register, { localUrl, sourceOf, logRequest: log?.record }));
    stopJobs = startJobs(register, JOBS);
    return { register, localUrl, close };
  } catch (error) {
    ready.resolve((_request, response) => response.destroy());
    await close();
    throw error;
  }
}

function checkOptions({ url, database, mailFrom }: ServerOptions): void {
  const refuse = (field: string, wanted: string): never => {
    throw new EffiregError(`Cannot use --${field}: give ${wanted}`, {
      code: "invalid_option",
      field,
    });
  };
  if (url !== undefined && !/^https?:\/\/[^/?#@]+\/$/.test(URL.parse(url)?.href ?? "")) {
    refuse("url", "an origin with no path, such as https://members.example.org");
  }
  if (database !== undefined && !isPostgresUrl(database)) refuse("database", "a postgres:// URL");
  if (mailFrom !== undefined && !isAddress(mailFrom)) refuse("mail-from", "one bare address");
}

function sessionLimitsOf(options: ServerOptions): SessionLimits {
  const { member, staff } = DEFAULT_SESSION_LIMITS;
  const { sessionIdle: idle = member.idle, sessionMax: absolute = member.absolute } = options;
  return {
    member: { idle, absolute },
    staff: {
      idle: options.staffSessionIdle ?? Math.min(staff.idle, idle),
      absolute: options.staffSessionMax ?? Math.min(staff.absolute, absolute),
    },
  };
}

function warn(message: string): void {
  console.error(JSON.stringify({ time: new Date().toISOString(), level: "warning", message }));
}
