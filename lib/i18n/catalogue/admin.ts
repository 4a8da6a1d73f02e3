import { say } from "../say.ts";
import { adminClients } from "./admin_clients.ts";
import { adminMembers } from "./admin_members.ts";
import { adminRoles } from "./admin_roles.ts";

/** The staff's pages. */
export const admin = {
  ...adminClients,
  ...adminMembers,
  ...adminRoles,

  // The dashboard
  currentMembers: say("Current members", "Jäseniä nyt"),
  havePaid: say((year: number) => `Paid for ${year}`, (year) => `Maksanut ${year}`),
  haveNotPaid: say((year: number) => `Not paid for ${year}`, (year) => `Maksamatta ${year}`),
  joinedIn: say((year: number) => `Joined in ${year}`, (year) => `Liittynyt ${year}`),
  byYear: say("Members and payers by year", "Jäsenet ja maksaneet vuosittain"),
  payers: say("Payers", "Maksaneet"),
  byType: say("Current members by type", "Nykyiset jäsenet jäsenlajeittain"),
  firstSteps: say("First steps", "Näin pääset alkuun"),
  done: say("Done", "Valmis"),
  stepName: say("Name your association", "Nimeä yhdistys"),
  stepNameHelp: say(
    "Choose its language too, and any member fields of your own.",
    "Valitse myös kieli ja mahdolliset omat jäsentietokentät.",
  ),
  stepImport: say("Import your members", "Tuo jäsenet"),
  stepImportHelp: say(
    "Upload the spreadsheet as it is. You see a preview before anything is saved.",
    "Lähetä taulukko sellaisenaan. Näet esikatselun ennen kuin mitään tallennetaan.",
  ),
  stepFees: say("Set and collect the fees", "Määritä ja kerää jäsenmaksut"),
  stepFeesHelp: say(
    "Send the invoices, and match payments from the bank statement.",
    "Lähetä laskut ja kohdista maksut tiliotteelta.",
  ),
  stepRoles: say("Share the work", "Jaa työt"),
  stepRolesHelp: say(
    "Give roles to your treasurer, your auditor and a second admin.",
    "Anna roolit rahastonhoitajalle, toiminnantarkastajalle ja toiselle ylläpitäjälle.",
  ),
  stepJoining: say("Open the join form", "Avaa liittymislomake"),
  stepJoiningHelp: say(
    "If you like, people can apply on the web, and you approve them.",
    "Halutessasi jäseneksi voi hakea verkossa, ja sinä hyväksyt hakemukset.",
  ),

  // Settings
  association: say("The association", "Yhdistys"),
  nameHint: say(
    "Shown on every page and in every mail.",
    "Näkyy jokaisella sivulla ja viesteissä.",
  ),
  languageHint: say(
    "Decides how names are sorted, and the language of mail to members who have chosen none.",
    "Määrää nimien aakkosjärjestyksen ja viestien kielen niille, jotka eivät ole valinneet kieltä.",
  ),
  extraFields: say("Extra member fields", "Omat jäsentietokentät"),
  extraFieldsHint: say(
    "One on each line, such as Shirt size. Taking a field off the list erases nobody's value.",
    "Yksi kullekin riville, esimerkiksi Paidan koko. Kentän poistaminen luettelosta ei poista jäsenten tietoja.",
  ),
  fieldTaken: say(
    (field: string) => `There is already a field "${field}"`,
    (field) => `Kenttä "${field}" on jo olemassa`,
  ),
};
