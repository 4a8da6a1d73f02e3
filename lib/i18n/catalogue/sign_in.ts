import { say } from "../say.ts";

/** Qvisqve's pages. */
export const signIn = {
  intro: say(
    "Enter the address that the association has for you. We will email you a link, so you need no password.",
    "Anna osoite, joka on yhdistyksen tiedossa. Lähetämme siihen linkin, joten et tarvitse salasanaa.",
  ),
  email: say("Email address", "Sähköpostiosoite"),
  password: say("Password", "Salasana"),
  sendLink: say("Email me a link", "Lähetä linkki"),
  usePassword: say("Sign in with a password", "Kirjaudu salasanalla"),
  join: say("Not a member yet? Apply", "Etkö ole vielä jäsen? Hae jäseneksi"),
  useLink: say("Get a link by email instead", "Tilaa linkki sähköpostiin"),
  sentTitle: say("Check your mail", "Tarkista sähköpostisi"),
  sent: say(
    (minutes: number) =>
      `If the address is a member's, a link is on its way. It works once, for ${minutes} minutes, on any device.`,
    (minutes) =>
      `Jos osoite on jäsenen, linkki on matkalla. Se toimii kerran millä tahansa laitteella ja on voimassa ${minutes} minuuttia.`,
  ),
  sentHelp: say(
    "Nothing came? Look in your spam folder, or ask the association which address it has for you.",
    "Eikö viestiä tullut? Katso roskapostista tai kysy yhdistykseltä, mikä osoite sillä on tiedossa.",
  ),
  tryAgain: say("Try another address", "Kokeile toista osoitetta"),
  confirmTitle: say("Confirm your sign-in", "Vahvista kirjautuminen"),
  confirmAs: say(
    (name: string) => `You are signing in as ${name}.`,
    (name) => `Olet kirjautumassa nimellä ${name}.`,
  ),
  whoIsIt: say("Who is signing in?", "Kuka kirjautuu?"),
  signedOut: say("You have signed out.", "Olet kirjautunut ulos."),
  requestRefused: say("Cannot sign you in", "Kirjautuminen ei onnistu"),
  requestRefusedHelp: say(
    "The request has expired, or the site that sent you here is not set up rightly.",
    "Pyyntö on vanhentunut, tai sinut tänne ohjanneen sivuston asetukset ovat väärin.",
  ),
  consentTitle: say(
    (name: string) => `Sign in to ${name}?`,
    (name) => `Kirjaudutaanko palveluun ${name}?`,
  ),
  consentIntro: say(
    (name: string, origin: string) => `${name} (${origin}) asks to:`,
    (name, origin) => `${name} (${origin}) pyytää lupaa:`,
  ),
  consentWithdraw: say(
    "You can take this back at any time on your account page.",
    "Voit perua luvan milloin tahansa tilisi sivulla.",
  ),
  allow: say("Allow", "Salli"),
  deny: say("Do not allow", "Älä salli"),
  setupTitle: say("Set up your register", "Ota rekisteri käyttöön"),
  setupIntro: say(
    "You will be its first member and its admin.",
    "Sinusta tulee sen ensimmäinen jäsen ja ylläpitäjä.",
  ),
  setupExpired: say(
    "If the register has no admin yet, start the server again and it prints a new link.",
    "Jos rekisterillä ei vielä ole ylläpitäjää, käynnistä palvelin uudelleen, niin se tulostaa uuden linkin.",
  ),
  associationName: say("Name of the association", "Yhdistyksen nimi"),
  yourName: say("Your name", "Nimesi"),
  yourEmail: say("Your email address", "Sähköpostiosoitteesi"),
  yourEmailHint: say(
    "Your sign-in links go here, so nobody else should read it.",
    "Kirjautumislinkkisi tulevat tähän osoitteeseen, joten muiden ei pidä päästä lukemaan sitä.",
  ),
  setUp: say("Create the register", "Luo rekisteri"),
};

/** What each scope lets its holder do. */
export const scopes = {
  "openid": say("Know that you are a member", "Tietää, että olet jäsen"),
  "profile": say("See your name", "Nähdä nimesi"),
  "email": say("See your email address", "Nähdä sähköpostiosoitteesi"),
  "offline_access": say("Keep this access for 30 days", "Säilyttää luvan 30 päivää"),
  "create": say("Add members", "Lisätä jäseniä"),
  "show": say("Read membership details", "Lukea jäsentietoja"),
  "update": say("Change membership details", "Muuttaa jäsentietoja"),
  "delete": say("Erase members", "Poistaa jäseniä"),
  "super": say("Reach every member's details", "Käsitellä kaikkien jäsenten tietoja"),
  "self": say("Manage your own account", "Hallita omaa tiliäsi"),
  "export": say("Export members", "Viedä jäsentietoja"),
  "fees:read": say("Read invoices and payments", "Lukea laskuja ja maksuja"),
  "fees:write": say("Bill fees and record payments", "Laskuttaa ja kirjata maksuja"),
  "audit": say("Read the access log", "Lukea käyttölokia"),
  "metrics": say("Read the server's metrics", "Lukea palvelimen mittareita"),
  "manage": say("Manage settings, roles and clients", "Hallita asetuksia, rooleja ja sovelluksia"),
};

export const roles = {
  member: say("Member", "Jäsen"),
  auditor: say("Auditor", "Toiminnantarkastaja"),
  treasurer: say("Treasurer", "Rahastonhoitaja"),
  admin: say("Admin", "Ylläpitäjä"),
};
