/** A register on a real port and database, in the test's own process, with a clock to move. */
import { Api } from "../../lib/client/api.ts";
import type { MemberRecord } from "../../lib/client/client.ts";
import type { ClientOptions } from "../../lib/client/options.ts";
import { mailQueue } from "../../lib/register/core/mail/queue.ts";
import type { Member } from "../../lib/register/core/member/member.ts";
import type { Register } from "../../lib/register/core/register.ts";
import type { Role } from "../../lib/register/core/scopes.ts";
import { batches } from "../../lib/register/mailings/mailing.ts";
import { outboxOf, toolConfigOf } from "../../lib/register/operator/data_folder.ts";
import { readToolConfig } from "../../lib/register/operator/tool_config.ts";
import { linkRequests } from "../../lib/register/sign_in/link_requests.ts";
import { assignRole } from "../../lib/register/sign_in/staff.ts";
import { tokenOfWebSession } from "../../lib/register/sign_in/web_sessions.ts";
import { effiapiOpenApi } from "../../server/effiapi/openapi.ts";
import { ROUTES } from "../../server/effiapi/routes.ts";
import type { ServerOptions } from "../../server/options.ts";
import { runServer, type Server } from "../../server/run.ts";
import { Mailbox } from "./mailbox.ts";
import { ApiDescription } from "./openapi.ts";
import { waitFor } from "./programs.ts";
import { makeScratchFolder } from "./scratch.ts";
import { giveSharedKey } from "./shared_key.ts";
import { Visitor } from "./visitor.ts";

export interface SignedIn {
  address: string;
  visitor: Visitor;
  /** The token that effiweb holds for them, and the API as it reaches it. */
  token: string;
  api: Api;
}

/** A member who is signed in. */
export interface Person extends MemberRecord, SignedIn {
  subjectId: string;
}

export class TestRegister {
  readonly warnings: string[] = [];
  readonly mailbox: Mailbox;
  /** The API as the client `admin`. */
  admin!: Api;
  adminSecret!: string;
  #server!: Server;
  #clockAhead = 0;
  #people = 0;

  private constructor(readonly options: ServerOptions) {
    this.mailbox = Mailbox.ofOutbox(outboxOf(options));
  }

  /** Use with `await using`, which stops it and removes its data. */
  static async start(
    { ownKey, ...options }: Partial<ServerOptions> & { ownKey?: boolean } = {},
  ): Promise<TestRegister> {
    const data = options.data ?? makeScratchFolder("effireg-test-");
    if (!ownKey && !options.data) await giveSharedKey(data, options.database);
    const started = new TestRegister({ port: 0, ...options, data });
    await started.#start().catch(async (error) => {
      if (!options.data) await Deno.remove(data, { recursive: true });
      throw error;
    });
    return started;
  }

  get register(): Register {
    return this.#server.register;
  }

  /** The public origin. */
  get url(): string {
    return this.register.publicUrl;
  }

  get localUrl(): string {
    return this.#server.localUrl;
  }

  /** Moves the register's clock ahead. Signatures of tokens still age by the real one. */
  passTime(milliseconds: number): void {
    this.#clockAhead += milliseconds;
  }

  /** Stops and starts again, on the same port. */
  async restart(changes: Partial<ServerOptions> = {}): Promise<void> {
    Object.assign(this.options, { port: Number(new URL(this.localUrl).port) }, changes);
    await this.#server.close();
    await this.#start();
  }

  visitor(): Visitor {
    return new Visitor(this.url, this.localUrl);
  }

  /** A client that also holds each answer against the OpenAPI document. */
  api(options: Partial<ClientOptions> = {}): Api {
    return new Api({ url: this.localUrl, fetch: fetchAndCheck, ...options });
  }

  /** Adds a member with a role, and signs them in by an emailed link. */
  async person(
    role: Role = "member",
    fields: Partial<Member> = {},
    mailbox = this.mailbox,
  ): Promise<Person> {
    const number = ++this.#people;
    const address = fields["primary-email"] ?? `${role}${number}@example.org`;
    const record = await this.admin.createMember({
      fullname: `Testi ${role} ${number}`,
      "primary-email": address,
      ...fields,
    });
    const subjectId = record.member["subject-id"]!;
    await this.register.records.transaction((tx) => assignRole(tx, subjectId, { role }));
    return { ...record, subjectId, ...await this.signIn(address, mailbox) };
  }

  /** Signs in, by an emailed link, someone who is in the register. */
  async signIn(address: string, mailbox = this.mailbox): Promise<SignedIn> {
    const visitor = this.visitor();
    await visitor.signIn(mailbox, address);
    const token = await this.tokenOf(visitor);
    return { address, visitor, token, api: this.api({ token }) };
  }

  /** The token that effiweb holds for a visitor who is signed in. */
  async tokenOf({ cookies, page }: Visitor): Promise<string> {
    const secret = cookies.get("effireg-session") ?? cookies.get("__Host-effireg-session");
    const token = secret && await tokenOfWebSession(this.register, secret);
    if (!token) throw new Error(`The visitor is not signed in, but at ${page.url}: ${page.html}`);
    return token;
  }

  /** Waits until all mail that has been asked for so far has left. */
  async mailSent(): Promise<void> {
    const { records } = this.register;
    await waitFor(
      "the mail queue to empty",
      async () =>
        await records.count(linkRequests) + await records.count(batches) +
            await records.count(mailQueue) === 0,
    );
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#server.close();
    await Deno.remove(this.options.data, { recursive: true });
  }

  async #start(): Promise<void> {
    this.#server = await runServer(this.options, {
      now: () => Date.now() + this.#clockAhead,
      warn: (message) => this.warnings.push(message),
    });
    this.adminSecret = this.options.adminSecret ??
      (await readToolConfig(toolConfigOf(this.options)))?.secret ?? "";
    this.admin = this.api({ clientId: "admin", clientSecret: this.adminSecret });
  }
}

let description: ApiDescription | undefined;

async function fetchAndCheck(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const response = await fetch(request);
  if (pathname === "/token" || response.headers.has("Content-Disposition")) return response;
  const text = await response.clone().text();
  const answer = {
    status: response.status,
    headers: Object.fromEntries(response.headers),
    text,
    json: JSON.parse(text),
  };
  description ??= new ApiDescription(effiapiOpenApi(ROUTES));
  description.assertDescribes(request.method, pathname, answer);
  return response;
}
