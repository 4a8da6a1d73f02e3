/** A passkey in software, for tests that need no Chromium. */
import { createHash, generateKeyPairSync, randomBytes, sign } from "node:crypto";
import { isoCBOR } from "@simplewebauthn/server/helpers";
import { freePort } from "../support/programs.ts";
import { type Person, TestRegister } from "../support/register.ts";
import type { Seen, Visitor } from "../support/visitor.ts";

const [PRESENT, VERIFIED, HAS_CREDENTIAL] = [0x01, 0x04, 0x40];

/** What a faulty or deceived device would do otherwise. */
export interface Quirks {
  origin?: string;
  unverified?: boolean;
  counter?: number;
  certificate?: Uint8Array;
}

export class Authenticator {
  readonly id = encode(randomBytes(16));
  readonly #keys = generateKeyPairSync("ec", { namedCurve: "P-256" });
  #counter = 0;

  constructor(readonly origin: string) {}

  create(challenge: string, quirks: Quirks = {}): string {
    const { x = "", y = "" } = this.#keys.publicKey.export({ format: "jwk" });
    const key = new Map<number, number | Uint8Array>(
      [[1, 2], [3, -7], [-1, 1], [-2, decode(x)], [-3, decode(y)]],
    );
    const authData = join(
      this.#head(HAS_CREDENTIAL, quirks),
      new Uint8Array(16),
      [0, 16],
      decode(this.id),
      isoCBOR.encode(key),
    );
    const { certificate } = quirks;
    const attestation = new Map(Object.entries({
      fmt: certificate ? "packed" : "none",
      attStmt: new Map(certificate ? [["x5c", [certificate]]] : []),
      authData,
    }));
    return this.#answer({
      clientDataJSON: this.#clientData("webauthn.create", challenge, quirks),
      attestationObject: isoCBOR.encode(attestation),
    });
  }

  get(challenge: string, quirks: Quirks = {}): string {
    const authenticatorData = this.#head(0, quirks);
    const clientDataJSON = this.#clientData("webauthn.get", challenge, quirks);
    const signed = join(authenticatorData, sha256(clientDataJSON));
    const signature = sign("sha256", signed, this.#keys.privateKey);
    return this.#answer({ clientDataJSON, authenticatorData, signature });
  }

  /** Adds this passkey to the account that the visitor is signed in to. */
  async addWith(visitor: Visitor, name = ""): Promise<Seen> {
    const answer = this.create(challengeOn(await visitor.open("/account/passkeys/new")));
    return await visitor.submit({ name, answer });
  }

  async signInWith(visitor: Visitor, quirks?: Quirks): Promise<Seen> {
    const answer = this.get(challengeOn(await visitor.open("/sign-in/passkey")), quirks);
    return await visitor.submit({ answer });
  }

  #head(flags: number, { unverified, counter = ++this.#counter }: Quirks): Uint8Array {
    const allFlags = flags | PRESENT | (unverified ? 0 : VERIFIED);
    return join(sha256(new URL(this.origin).hostname), [allFlags, 0, 0, 0, counter]);
  }

  #clientData(type: string, challenge: string, { origin = this.origin }: Quirks): Uint8Array {
    return new TextEncoder().encode(JSON.stringify({ type, challenge, origin }));
  }

  #answer(parts: Record<string, Uint8Array>): string {
    const encoded = Object.entries(parts).map(([name, bytes]) => [name, encode(bytes)]);
    const { id } = this;
    const response = Object.fromEntries(encoded);
    return JSON.stringify({ id, rawId: id, type: "public-key", response });
  }
}

export function challengeOn({ html, url }: Seen): string {
  const challenge = /challenge&quot;:&quot;([\w-]+)/.exec(html)?.[1];
  if (!challenge) throw new Error(`There is no challenge on ${url}: ${html}`);
  return challenge;
}

/** A register at a host name, which passkeys need. */
export async function startAtLocalhost(): Promise<TestRegister> {
  const port = await freePort();
  return await TestRegister.start({ port, url: `http://localhost:${port}` });
}

/** The same person in a new browser, where `signIn` signs them in. */
export async function inNewBrowser(
  site: TestRegister,
  person: Person,
  signIn = (visitor: Visitor): Promise<Seen> => visitor.signIn(site.mailbox, person.address),
): Promise<Person> {
  const visitor = site.visitor();
  await signIn(visitor);
  const token = await site.tokenOf(visitor);
  return { ...person, visitor, token, api: site.api({ token }) };
}

function join(...parts: Iterable<number>[]): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(parts.flatMap((part) => [...part]));
}

function sha256(data: string | Uint8Array): Uint8Array {
  return createHash("sha256").update(data).digest();
}

function encode(bytes: Uint8Array): string {
  return bytes.toBase64({ alphabet: "base64url", omitPadding: true });
}

function decode(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.fromBase64(text, { alphabet: "base64url" });
}
