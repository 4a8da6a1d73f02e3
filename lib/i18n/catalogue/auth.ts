import { say } from "../say.ts";

/** The rules of signing in, roles and clients. */
export const auth = {
  signIn: say("Sign in", "Kirjaudu sisään"),
  mailSubject: say((name: string) => `Sign in to ${name}`, (name) => `Kirjautumislinkki: ${name}`),
  mailIntro: say(
    (name: string) => `Here is your link to the membership register of ${name}.`,
    (name) => `Tässä on linkkisi jäsenrekisteriin (${name}).`,
  ),
  mailNote: say(
    (minutes: number) =>
      `The link works once, for ${minutes} minutes. If you did not ask for it, you can ignore this message.`,
    (minutes) =>
      `Linkki toimii kerran ja on voimassa ${minutes} minuuttia. Jos et pyytänyt sitä, voit ohittaa tämän viestin.`,
  ),
  deadLink: say("This link has been used or has expired", "Linkki on jo käytetty tai vanhentunut"),
  chooseWho: say("Choose who is signing in", "Valitse, kuka kirjautuu"),
  wrongPassword: say("The address or the password is wrong", "Osoite tai salasana on väärä"),
  passwordLength: say(
    (min: number, max: number) => `A password must have from ${min} to ${max} characters`,
    (min, max) => `Salasanassa on oltava ${min}–${max} merkkiä`,
  ),
  signInAgain: say(
    "For your safety, sign in again before you make this change",
    "Kirjaudu turvallisuussyistä uudelleen ennen tätä muutosta",
  ),
  tooManyAttempts: say(
    (minutes: number) => `Too many attempts: try again in ${minutes} min`,
    (minutes) => `Liian monta yritystä: yritä uudelleen ${minutes} minuutin kuluttua`,
  ),
  lastAdmin: say(
    "Cannot remove the last admin: make someone else an admin first",
    "Viimeistä ylläpitäjää ei voi poistaa: tee ensin joku toinen ylläpitäjäksi",
  ),
  staffNeedOwnAddress: say(
    "Cannot give a role to this member: they need an email address that no other member has",
    "Jäsenelle ei voi antaa roolia: hän tarvitsee sähköpostiosoitteen, jota ei ole muilla jäsenillä",
  ),
  staffAddressShared: say(
    "Another member has this address, and someone with a staff role cannot share theirs",
    "Osoite on jo toisella jäsenellä, eikä toimihenkilön osoite voi olla yhteinen",
  ),
  clientExists: say(
    (id: string) => `There is already a client "${id}"`,
    (id) => `Sovellus "${id}" on jo olemassa`,
  ),
  noSuchClient: say(
    (id: string) => `There is no client "${id}"`,
    (id) => `Sovellusta "${id}" ei ole`,
  ),
  clientNeedsRole: say(
    "A client needs a role, scopes or a redirect URI",
    "Sovellus tarvitsee roolin, oikeuksia tai paluuosoitteen",
  ),
  publicNeedsRedirect: say(
    "A public client needs a redirect URI",
    "Julkinen sovellus tarvitsee paluuosoitteen",
  ),
  publicNeedsPkce: say(
    "A public client must use PKCE",
    "Julkisen sovelluksen on käytettävä PKCE:tä",
  ),
  badRedirect: say(
    (uri: string) =>
      `Cannot redirect to "${uri}": use https, or http on loopback, with no fragment`,
    (uri) => `Paluuosoite "${uri}" ei kelpaa: käytä https:ää (paikallisesti http:tä) ilman #-osaa`,
  ),
};
