import { acceptedLanguage } from "../../lib/i18n/language.ts";
import { messages } from "../../lib/i18n/messages.ts";
import { association } from "../../lib/register/association.ts";
import type { Register } from "../../lib/register/register.ts";
import { renderDocument } from "../pages/document.tsx";
import { Failure } from "../pages/failure.tsx";
import type { ErrorOut, KoaContextWithOIDC } from "./oidc_provider.ts";

/** The page for an authorization request that cannot be sent back to its client. */
export async function renderProviderError(
  { records }: Register,
  ctx: KoaContextWithOIDC,
  { error, error_description }: ErrorOut,
): Promise<void> {
  const t = messages[acceptedLanguage(ctx.get("Accept-Language")) ?? "en"];
  const { name } = await association.read(records);
  ctx.type = "html";
  ctx.body = renderDocument({ t, siteName: name, path: ctx.path, csrfToken: "" }, {
    title: t.signIn.requestRefused,
    narrow: true,
    body: (
      <Failure message={t.signIn.requestRefusedHelp} detail={`${error}: ${error_description}`} />
    ),
  });
}
