import { account } from "./catalogue/account.ts";
import { admin } from "./catalogue/admin.ts";
import { audit } from "./catalogue/audit.ts";
import { auth } from "./catalogue/auth.ts";
import { bank } from "./catalogue/bank.ts";
import { common, navigation } from "./catalogue/common.ts";
import { fees } from "./catalogue/fees.ts";
import { joining } from "./catalogue/joining.ts";
import { fields, members } from "./catalogue/members.ts";
import { membership } from "./catalogue/membership.ts";
import { passkeys } from "./catalogue/passkeys.ts";
import { privacy } from "./catalogue/privacy.ts";
import { sheet } from "./catalogue/sheet.ts";
import { roles, scopes, signIn } from "./catalogue/sign_in.ts";
import { tables } from "./catalogue/tables.ts";
import { transfer } from "./catalogue/transfer.ts";
import type { Language } from "./say.ts";

const catalogue = {
  account,
  admin,
  audit,
  auth,
  bank,
  common,
  fees,
  fields,
  joining,
  members,
  membership,
  navigation,
  passkeys,
  privacy,
  roles,
  scopes,
  sheet,
  signIn,
  tables,
  transfer,
};

type Catalogue = typeof catalogue;
type Resolved<Section> = {
  readonly [Key in keyof Section]: Section[Key] extends { en: infer Text } ? Text : never;
};

/** The whole catalogue in one language, by convention named `t`: `t.common.save`. */
export type Messages =
  & { readonly [Name in keyof Catalogue]: Resolved<Catalogue[Name]> }
  & { readonly language: Language };

/** A text whose language is chosen later, by whoever shows it. */
export type Phrase = (t: Messages) => string;

function resolve(language: Language): Messages {
  const sections = Object.entries(catalogue).map(([name, section]) => {
    const entries: [string, Record<Language, unknown>][] = Object.entries(section);
    return [name, Object.fromEntries(entries.map(([key, entry]) => [key, entry[language]]))];
  });
  return { ...Object.fromEntries(sections), language };
}

/** The catalogue in each language. */
export const messages: Record<Language, Messages> = { en: resolve("en"), fi: resolve("fi") };
