/** A site on another origin that signs members in, and whose callback redirects to a third. */

import * as oidc from "openid-client";
import { addClient } from "../../lib/register/sign_in/api.ts";
import type { TestRegister } from "./register.ts";
import { discover } from "./relying_party.ts";

export async function startWebSite(
  { url, admin }: TestRegister,
  hostname = "127.0.0.1",
): Promise<{ id: string; origin: string } & AsyncDisposable> {
  const verifier = oidc.randomPKCECodeVerifier();
  let idToken = "";
  const say = (text: string) =>
    new Response(`<!DOCTYPE html><title>Site</title><h1>${text}</h1>`, {
      headers: { "Content-Type": "text/html" },
    });
  const onListen = () => {};
  const behind = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen },
    ({ url }) => say(`Welcome ${new URL(url).searchParams.get("name")}`),
  );
  const front = Deno.serve({ hostname, port: 0, onListen }, async (request): Promise<Response> => {
    const url = new URL(request.url);
    if (url.pathname === "/callback") {
      const tokens = await oidc.authorizationCodeGrant(config, url, { pkceCodeVerifier: verifier });
      idToken = tokens.id_token!;
      return Response.redirect(
        `http://127.0.0.1:${behind.addr.port}/?name=${tokens.claims()!.name}`,
      );
    }
    if (url.pathname === "/logout") {
      const hint: Record<string, string> = url.search ? {} : { id_token_hint: idToken };
      return Response.redirect(
        oidc.buildEndSessionUrl(config, {
          ...hint,
          post_logout_redirect_uri: `${origin}/bye`,
          state: "s1",
        }),
      );
    }
    if (url.pathname !== "/") return say(`Goodbye ${url.searchParams.get("state")}`);
    return Response.redirect(oidc.buildAuthorizationUrl(config, {
      redirect_uri: `${origin}/callback`,
      scope: "openid profile",
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: "S256",
      ...Object.fromEntries(url.searchParams),
    }));
  });
  const origin = `http://${hostname.includes(":") ? `[${hostname}]` : hostname}:${front.addr.port}`;
  const id = `wiki-${front.addr.port}`;
  const { secret } = await admin.call(addClient, {
    id,
    name: "Wiki",
    redirectUris: [`${origin}/callback`],
    logoutUris: [`${origin}/bye`],
  });
  const config = await discover(url, id, secret);
  return {
    id,
    origin,
    async [Symbol.asyncDispose]() {
      await Promise.all([front.shutdown(), behind.shutdown()]);
    },
  };
}
