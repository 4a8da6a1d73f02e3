import { say } from "../say.ts";
import { heldData } from "./held_data.ts";

export const privacy = {
  ...heldData,

  whoHasSeen: say("Who has seen my data", "Kuka on nähnyt tietoni"),
  whoHasSeenHelp: say(
    "Whenever someone else sees, exports or changes your data in this register, it shows here.",
    "Tässä näkyy jokainen kerta, kun joku muu katsoo, vie tai muuttaa tietojasi tässä rekisterissä.",
  ),
  nobodyHasSeen: say(
    "Nobody else has seen or changed your data.",
    "Kukaan muu ei ole nähnyt tai muuttanut tietojasi.",
  ),
  allHeld: say("All that is held about me", "Kaikki minusta tallennettu"),
  allHeldHelp: say(
    "Read it all on one page, which you can also print, or take a copy as a file.",
    "Lue kaikki yhdeltä sivulta, jonka voit myös tulostaa, tai ota kopio tiedostona.",
  ),
  readAll: say("Read it all", "Lue kaikki"),
  download: say("Download as JSON", "Lataa JSON-tiedostona"),
  gathered: say(
    (association: string, time: string) => `Gathered from the register of ${association}, ${time}.`,
    (association, time) => `Koottu yhdistyksen ${association} rekisteristä ${time}.`,
  ),
  nothingHeld: say("Nothing is held.", "Ei tallennettuja tietoja."),
  yes: say("Yes", "Kyllä"),
  no: say("No", "Ei"),

  handOver: say("Hand over a member's data", "Luovuta jäsenen tiedot"),
  handOverHelp: say(
    (name: string) =>
      `This gathers all that is held about ${name}, for you to give to them. It is logged as an export. A member who can sign in gets the same from "My data".`,
    (name) =>
      `Tämä kokoaa kaikki jäsenestä ${name} tallennetut tiedot, jotta voit antaa ne hänelle. Luovutus kirjataan lokiin vientinä. Kirjautumaan pääsevä jäsen saa samat tiedot Omat tiedot -sivulta.`,
  ),
  chooseMember: say(
    "Open a member's page, and choose there to hand over their data.",
    "Avaa jäsenen sivu ja valitse sieltä tietojen luovutus.",
  ),
  purpose: say("Purpose", "Käyttötarkoitus"),
  purposeHint: say(
    'The member sees this in the log. For example "Own request by letter".',
    'Jäsen näkee tämän lokissa. Esimerkiksi "Oma pyyntö kirjeitse".',
  ),
  showAsPage: say("Show as a page to print", "Näytä tulostettavana sivuna"),
  heldAbout: say(
    (name: string) => `All that is held about ${name}`,
    (name) => `Kaikki tallennetut tiedot: ${name}`,
  ),

  times: say("How long data is kept", "Kuinka kauan tietoja säilytetään"),
  timesHelp: say(
    "The times are in months, and the server erases what is older by itself. Leave a time blank to keep those until someone erases them.",
    "Ajat ovat kuukausia, ja palvelin poistaa niitä vanhemmat tiedot itse. Jos jätät ajan tyhjäksi, tiedot säilyvät, kunnes joku poistaa ne.",
  ),
  members: say("Members who have left", "Eronneet jäsenet"),
  membersHint: say(
    (days: number) => `From the day they left. Each is first listed here for ${days} days.`,
    (days) => `Eropäivästä lukien. Jokainen näkyy ensin tällä sivulla ${days} päivää.`,
  ),
  applications: say("Declined applications", "Hylätyt hakemukset"),
  applicationsHint: say("From the day of the decision.", "Päätöspäivästä lukien."),
  payments: say("Unmatched payments", "Kohdistamattomat maksut"),
  paymentsHint: say(
    "From the day of import. The payer and message go, and the amount stays.",
    "Tuontipäivästä lukien. Maksaja ja viesti poistetaan, summa säilyy.",
  ),
  log: say("Entries of the access log", "Käyttölokin merkinnät"),
  logHint: say(
    (months: number) => `At least ${months}, and never blank.`,
    (months) => `Vähintään ${months}, ei voi jättää tyhjäksi.`,
  ),
  badMonths: say(
    (least: number, most: number) => `Give a whole number of months from ${least} to ${most}`,
    (least, most) => `Anna kuukaudet kokonaislukuna väliltä ${least}–${most}`,
  ),
  previewTimes: say("Preview these times", "Esikatsele näillä ajoilla"),
  notSaved: say(
    "These times are not saved yet. Below is what they would erase, which cannot be undone.",
    "Näitä aikoja ei ole vielä tallennettu. Alla näkyy, mitä ne poistaisivat. Poistoa ei voi perua.",
  ),
  saveTimes: say("Save these times", "Tallenna nämä ajat"),
  afterMonths: say(
    (months: number) => months === 1 ? "1 month" : `${months} months`,
    (months) => months === 1 ? "1 kuukausi" : `${months} kuukautta`,
  ),
  keptForGood: say("Kept until erased by hand", "Säilytetään, kunnes poistetaan käsin"),
  due: say("Due for erasure", "Poistettavaksi tulevat"),
  nothingDue: say("Nothing is due.", "Mitään ei ole poistettavana."),
  firstShown: say(
    (count: number) => `The first ${count} are shown.`,
    (count) => `Näytetään ${count} ensimmäistä.`,
  ),
  declined: say("Declined", "Hylätty"),
  paid: say("Paid", "Maksettu"),
  erased: say("Will be erased", "Poistetaan"),
  withinAnHour: say("Within an hour", "Tunnin kuluessa"),
  hasRole: say("Not while they have a role", "Ei niin kauan kuin hänellä on rooli"),
  eraseNow: say("Erase these now", "Poista nämä nyt"),
  eraseNowHelp: say(
    "These are erased at once, without waiting for their day. It cannot be undone.",
    "Nämä poistetaan heti, määräpäivää odottamatta. Poistoa ei voi perua.",
  ),
  erasedNow: say(
    (members: number, applications: number, payments: number) =>
      `Erased. Members: ${members}, applications: ${applications}, payers: ${payments}.`,
    (members, applications, payments) =>
      `Poistettu. Jäseniä: ${members}, hakemuksia: ${applications}, maksajia: ${payments}.`,
  ),
};
