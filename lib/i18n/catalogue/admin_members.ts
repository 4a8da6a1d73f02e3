import { say } from "../say.ts";

export const adminMembers = {
  // The list
  addMember: say("Add a member", "Lisää jäsen"),
  import: say("Import", "Tuo"),
  export: say("Export", "Vie"),
  inRegister: say(
    (count: number, figure: string) =>
      `${figure} ${count === 1 ? "person" : "people"} in the register.`,
    (count, figure) => `Rekisterissä on ${figure} ${count === 1 ? "henkilö" : "henkilöä"}.`,
  ),
  showAll: say("Show everyone", "Näytä kaikki"),
  paidIn: say("Paid for", "Maksanut"),
  unpaidIn: say("Not paid for", "Maksamatta"),
  membership: say("Membership", "Jäsenyys"),
  statusCurrent: say("Current", "Voimassa"),
  statusLeft: say("Has left", "Eronnut"),
  number: say("No.", "Nro"),

  // One member
  invoices: say("Invoices", "Laskut"),
  privacy: say("Privacy", "Tietosuoja"),
  whoHasSeen: say("Who has seen their data", "Kuka on nähnyt tiedot"),
  allData: say("All data held", "Kaikki tallennetut tiedot"),
  erase: say("Erase", "Poista"),
  eraseTitle: say((name: string) => `Erase ${name}?`, (name) => `Poistetaanko ${name}?`),
  eraseHelp: say(
    "Their details, sign-in and waiting mail are erased at once. Their payments stay in the totals, without a name. This cannot be undone.",
    "Jäsenen tiedot, kirjautumistavat ja lähtemättömät viestit poistetaan heti. Maksut jäävät summiin ilman nimeä. Poistoa ei voi perua.",
  ),
  eraseAlternative: say(
    "If they have only resigned, edit the member and give the day on which they left.",
    "Jos jäsen on vain eronnut, muokkaa hänen tietojaan ja merkitse eropäivä.",
  ),
  erasingSelf: say(
    "This is you. You will be signed out for good.",
    "Olet poistamassa itseäsi. Et voi enää kirjautua sisään.",
  ),
  eraseForGood: say("Erase for good", "Poista pysyvästi"),
  erased: say("The member has been erased.", "Jäsen on poistettu."),

  // The form
  added: say("The member has been added.", "Jäsen on lisätty."),
  editTitle: say((name: string) => `Edit ${name}`, (name) => `Muokkaa: ${name}`),
  emailHint: say(
    "Sign-in links and invoices go here.",
    "Kirjautumislinkit ja laskut lähetetään tähän.",
  ),
  yearsHint: say("Such as 2019, 2021-2024.", "Esimerkiksi 2019, 2021-2024."),
  leftHint: say("Empty while the membership lasts.", "Tyhjä, kun jäsenyys on voimassa."),
  noLanguage: say("Not chosen", "Ei valittu"),
  badYears: say(
    "Give the years paid as a list or a range, such as 2019, 2021-2024",
    "Anna maksetut vuodet luettelona tai välinä, esimerkiksi 2019, 2021-2024",
  ),
  conflictTitle: say("What was changed meanwhile", "Mitä sillä välin muutettiin"),
  conflictHelp: say(
    "Your changes are not saved yet. The form below has them, together with the other changes. Check it, and save again.",
    "Muutoksiasi ei ole vielä tallennettu. Ne ovat alla olevalla lomakkeella yhdessä muiden muutosten kanssa. Tarkista lomake ja tallenna uudelleen.",
  ),
  conflictUnseen: say(
    "None of the fields on this form was changed.",
    "Tämän lomakkeen kenttiä ei muutettu.",
  ),
  field: say("Field", "Kenttä"),
  before: say("Before", "Ennen"),
  theirs: say("Changed to", "Muutettu"),
  yours: say("You typed", "Sinä kirjoitit"),
  blank: say("(empty)", "(tyhjä)"),
  untouched: say("(no change)", "(ei muutosta)"),
  replacesTheirs: say("Will replace it", "Korvaa muutoksen"),
};
