import { createPublicKey, generateKeyPairSync, type KeyObject, randomUUID } from "node:crypto";
import { SignJWT } from "jose";

export const AUDIENCE = "muck-under-test";
export const ALL_OPERATIONS = "create show update delete";

const KEY_MAKERS = {
  RS256: () => generateKeyPairSync("rsa", { modulusLength: 2048 }),
  ES256: () => generateKeyPairSync("ec", { namedCurve: "P-256" }),
  EdDSA: () => generateKeyPairSync("ed25519"),
};

/** Stands in for an identity provider: it has a new key, and signs whatever it is asked to. */
export class Issuer {
  readonly privateKey: KeyObject;
  readonly pem: string;
  readonly jwk: Record<string, unknown> & { kid: string };

  constructor(readonly algorithm: keyof typeof KEY_MAKERS = "ES256") {
    const { publicKey, privateKey } = KEY_MAKERS[algorithm]();
    this.privateKey = privateKey;
    this.pem = publicKey.export({ type: "spki", format: "pem" }).toString();
    this.jwk = { ...createPublicKey(this.pem).export({ format: "jwk" }), kid: randomUUID() };
  }

  /** A valid token for all four operations, but for what `claims` and `header` change. */
  token(
    claims: Record<string, unknown> = {},
    header: Record<string, unknown> = {},
  ): Promise<string> {
    const exp = Math.floor(Date.now() / 1000) + 3600;
    return new SignJWT({ sub: "ada", aud: AUDIENCE, scope: ALL_OPERATIONS, exp, ...claims })
      .setProtectedHeader({ alg: this.algorithm, typ: "JWT", kid: this.jwk.kid, ...header })
      .sign(this.privateKey);
  }
}
