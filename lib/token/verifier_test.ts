import assert from "node:assert/strict";
import { generateKeyPairSync } from "node:crypto";
import { createServer } from "node:http";
import { SignJWT, UnsecuredJWT } from "jose";
import { AUDIENCE as audience, Issuer } from "../../scenarios/muck/issuer.ts";
import { waitFor } from "../../scenarios/support/programs.ts";
import { bearerToken, createTokenVerifier } from "./verifier.ts";

const issuer = new Issuer("RS256");
const stranger = new Issuer("RS256");
const invalid = { status: 401, code: "invalid_token" };
const now = () => Math.floor(Date.now() / 1000);

async function serveKeys(answer) {
  const site = { requests: 0 };
  const server = createServer((_request, response) => {
    site.requests++;
    response.setHeader("Connection", "close").end(JSON.stringify(answer()));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  site.url = new URL(`http://127.0.0.1:${server.address().port}/jwks`);
  site[Symbol.asyncDispose] = () => new Promise((resolve) => server.close(resolve));
  return site;
}

Deno.test("each algorithm verifies from a PEM key and from a key set", async () => {
  const issuers = [issuer, new Issuer("ES256"), new Issuer("EdDSA")];
  const keySet = {
    keys: [{ kty: "oct", k: "AA" }, stranger.jwk, ...issuers.map(({ jwk }) => jwk)],
  };
  for (const one of issuers) {
    for (const keys of [{ key: one.pem }, { keySet }]) {
      for (const header of [{}, { kid: undefined, typ: undefined }]) {
        const token = await one.token({ scope: "show  super", aud: ["other", audience] }, header);
        const { subject, scopes } = await createTokenVerifier({ ...keys, audience }).verify(token);
        assert.deepEqual([subject, [...scopes]], ["ada", ["show", "super"]]);
      }
    }
  }
});

Deno.test("a bad signature, issuer, audience, period or subject gives invalid_token", async () => {
  const iss = "https://id.example.org";
  const verifier = createTokenVerifier({ key: issuer.pem, audience, issuer: iss });
  const signed = (claims) => issuer.token({ iss, ...claims });
  const [head, , signature] = (await signed({})).split(".");
  const cases = [
    [/trusted key/, await stranger.token({ iss })],
    [/trusted key/, [head, (await signed({ sub: "bob" })).split(".")[1], signature].join(".")],
    [/another issuer/, await signed({ iss: "https://example.com" })],
    [/another audience/, await signed({ aud: "other" })],
    [/another audience/, await signed({ aud: undefined })],
    [/expired/, await signed({ exp: now() - 1 })],
    [/no time of expiry/, await signed({ exp: undefined })],
    [/not valid yet/, await signed({ nbf: now() + 600 })],
    [/no subject/, await signed({ sub: undefined })],
    [/no subject/, await signed({ sub: "" })],
    [/too long/, await signed({ sub: "a".repeat(256) })],
    ...["", "a.b.c", "e30.e30.", `${head}.!.!`].map((token) => [/Cannot accept/, token]),
  ];
  for (const [message, token] of cases) {
    await assert.rejects(verifier.verify(token), { ...invalid, message });
  }
});

Deno.test("no algorithm but the key's own is accepted", async () => {
  const claims = { sub: "ada", aud: audience, exp: now() + 600 };
  const tokens = [
    new UnsecuredJWT(claims).encode(),
    await new SignJWT(claims).setProtectedHeader({ alg: "HS256" }).sign(
      new TextEncoder().encode(issuer.pem),
    ),
    await issuer.token({}, { alg: "PS256" }),
    await issuer.token({}, { alg: "RS512" }),
    await new Issuer("ES256").token({}, { kid: issuer.jwk.kid }),
  ];
  for (const keys of [{ key: issuer.pem }, { keySet: { keys: [issuer.jwk] } }]) {
    const verifier = createTokenVerifier({ ...keys, audience });
    for (const token of tokens) await assert.rejects(verifier.verify(token), invalid);
  }
});

Deno.test("a token's header cannot bring a key or cause a fetch", async () => {
  await using site = await serveKeys(() => ({ keys: [stranger.jwk] }));
  const verifier = createTokenVerifier({ keySet: { keys: [issuer.jwk] }, audience });
  const { href } = site.url;
  for (
    const header of [{ jku: href }, { x5u: href }, { kid: href }, {
      jwk: stranger.jwk,
      kid: undefined,
    }]
  ) {
    await assert.rejects(verifier.verify(await stranger.token({}, header)), invalid);
  }
  assert.equal(site.requests, 0);
});

Deno.test("an ID token or another kind of token is not an access token", async () => {
  const lenient = createTokenVerifier({ key: issuer.pem, audience });
  const strict = createTokenVerifier({ key: issuer.pem, audience, requireAccessTokenType: true });
  await assert.rejects(
    lenient.verify(await issuer.token({ scope: undefined, nonce: "n" })),
    invalid,
  );
  await assert.rejects(lenient.verify(await issuer.token({ at_hash: "h" })), invalid);
  await assert.rejects(lenient.verify(await issuer.token({}, { typ: "logout+jwt" })), invalid);
  await assert.rejects(strict.verify(await issuer.token()), invalid);
  assert.equal((await strict.verify(await issuer.token({}, { typ: "at+jwt" }))).subject, "ada");
});

Deno.test("a remembered token is refused once it expires", async () => {
  const verifier = createTokenVerifier({ key: issuer.pem, audience });
  const { token, exp } = await waitFor("a token to be verified in time", async () => {
    const exp = now() + 1;
    const token = await issuer.token({ exp });
    return verifier.verify(token).then(() => ({ token, exp }), () => undefined);
  });
  await waitFor("it to expire", () => now() >= exp);
  await assert.rejects(verifier.verify(token), { ...invalid, message: /expired/ });
});

Deno.test("a key rotated a moment ago works, and unknown ids cause few look-ups", async () => {
  let [keys, lookUps] = [[issuer.jwk], 0];
  const keySet = () => (lookUps++, Promise.resolve({ keys }));
  const verifier = createTokenVerifier({ keySet, audience });
  await verifier.verify(await issuer.token());
  keys = [stranger.jwk];
  await verifier.verify(await stranger.token());
  const tokens = await Promise.all(Array.from({ length: 50 }, (_, n) => issuer.token({ n })));
  await Promise.all(tokens.map((token) => assert.rejects(verifier.verify(token), invalid)));
  assert.equal(lookUps, 3);
});

Deno.test("a key set URL is followed, and its known keys outlast an outage", async () => {
  let answer = { keys: [issuer.jwk] };
  await using site = await serveKeys(() => answer);
  const verifier = createTokenVerifier({ keySet: site.url, audience });
  await verifier.verify(await issuer.token());
  answer = "down for maintenance";
  await assert.rejects(verifier.verify(await stranger.token()), {
    status: 503,
    code: "keys_unavailable",
  });
  await verifier.verify(await issuer.token({ sub: "bob" }));
  answer = { keys: [stranger.jwk] };
  assert.equal((await verifier.verify(await stranger.token())).subject, "ada");
});

Deno.test("an unusable key is refused at the start", () => {
  const pemOf = ({ publicKey }) => publicKey.export({ type: "spki", format: "pem" });
  const cases = [
    [{ key: "hunter2" }, /not a public key/],
    [{ key: issuer.privateKey.export({ type: "pkcs8", format: "pem" }) }, /private key/],
    [{ key: pemOf(generateKeyPairSync("rsa", { modulusLength: 1024 })) }, /at least 2048/],
    [{ keySet: { keys: [{ ...issuer.jwk, use: "enc" }] } }, /no signing key/],
    [{}, /either/],
  ];
  for (const [keys, message] of cases) {
    assert.throws(() => createTokenVerifier({ ...keys, audience }), {
      code: "invalid_key",
      message,
    });
  }
});

Deno.test("the token is taken from a Bearer header only", () => {
  assert.equal(bearerToken("bearer  abc"), "abc");
  for (const header of [undefined, "", "Bearer ", "Basic abc"]) {
    assert.throws(() => bearerToken(header), { status: 401, code: "missing_token" });
  }
});
