import { say } from "../say.ts";

export const common = {
  save: say("Save", "Tallenna"),
  saved: say("Saved.", "Tallennettu."),
  cancel: say("Cancel", "Peruuta"),
  edit: say("Edit", "Muokkaa"),
  remove: say("Remove", "Poista"),
  search: say("Search", "Hae"),
  any: say("Any", "Kaikki"),
  actions: say("Actions", "Toiminnot"),
  pages: say("Pages", "Sivut"),
  previous: say("Previous", "Edellinen"),
  next: say("Next", "Seuraava"),
  signOut: say("Sign out", "Kirjaudu ulos"),
  skipToContent: say("Skip to content", "Siirry sisältöön"),
  mainNavigation: say("Main", "Päävalikko"),
  footer: say(
    "A private membership register, run on Effireg",
    "Yksityinen jäsenrekisteri, jota pyörittää Effireg",
  ),
  toFrontPage: say("Go to the front page", "Siirry etusivulle"),
  invalidField: say(
    (field: string, reason: string) => `Cannot accept "${field}". ${reason}`,
    (field, reason) => `Kenttä "${field}" ei kelpaa. ${reason}`,
  ),
  notFound: say("Not found", "Ei löydy"),
  noSuchPage: say("There is no such page", "Sivua ei ole"),
  refused: say("This cannot be done", "Toiminto ei onnistu"),
  notYourRole: say("Your role does not allow this", "Roolisi ei salli tätä"),
  tooLarge: say("What you sent is over the size limit", "Lähettämäsi sisältö ylittää kokorajan"),
  forgedForm: say(
    "The form did not come from this site, or cookies are blocked. Open the page again and retry",
    "Lomake ei tullut tältä sivustolta, tai evästeet on estetty. Avaa sivu uudelleen ja yritä uudestaan",
  ),
  deadLinkHelp: say(
    "A link works only once, and only for a few minutes. You can ask for a new one.",
    "Linkki toimii vain kerran ja vain hetken. Voit pyytää uuden.",
  ),
  serverFailed: say("Something went wrong", "Jokin meni vikaan"),
  serverFailedHelp: say(
    "The fault is ours, not yours. Try again in a moment.",
    "Vika on meidän päässämme. Yritä hetken kuluttua uudelleen.",
  ),
};

export const navigation = {
  membership: say("My membership", "Oma jäsenyys"),
  account: say("My account", "Oma tili"),
  myData: say("My data", "Omat tiedot"),
  dashboard: say("Dashboard", "Yleiskuva"),
  members: say("Members", "Jäsenet"),
  applications: say("Applications", "Hakemukset"),
  fees: say("Fees", "Jäsenmaksut"),
  audit: say("Access log", "Käyttöloki"),
  settings: say("Settings", "Asetukset"),
  general: say("General", "Yleiset"),
  roles: say("Roles", "Roolit"),
  clients: say("Clients", "Sovellukset"),
  joining: say("Joining", "Liittyminen"),
  security: say("Security", "Turvallisuus"),
  retention: say("Retention", "Säilytysajat"),
};
