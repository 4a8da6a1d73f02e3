import { say } from "../say.ts";

/** The pages of a year's fees and invoices. */
export const feePages = {
  overview: say("Overview", "Yhteenveto"),
  invoices: say("Invoices", "Laskut"),
  payments: say("Payments", "Maksut"),
  reminders: say("Reminders", "Muistutukset"),
  settings: say("Fees and account", "Maksuluokat ja tili"),
  member: say("Member", "Jäsen"),
  erasedMember: say("Erased member", "Poistettu jäsen"),
  year: say("Year", "Vuosi"),
  total: say("Total", "Yhteensä"),
  goBack: say("Go back", "Palaa takaisin"),

  feesOf: say((year: number) => `Fees ${year}`, (year) => `Jäsenmaksut ${year}`),
  byClass: say("By fee class", "Maksuluokittain"),
  paidOf: say(
    (paid: number, all: number) => `Invoices paid in full: ${paid} of ${all}.`,
    (paid, all) => `Kokonaan maksettuja laskuja: ${paid}/${all}.`,
  ),
  notBilled: say(
    (year: number) => `Nobody has been billed for ${year} yet.`,
    (year) => `Vuoden ${year} jäsenmaksuja ei ole vielä laskutettu.`,
  ),
  toDo: say("What next", "Seuraavaksi"),
  setUp: say("Set the fees", "Aseta maksut"),
  setUpHint: say(
    "Billing needs the year's fees and a bank account.",
    "Laskutukseen tarvitaan vuoden jäsenmaksut ja tilinumero.",
  ),
  billHint: say("See who owes, and send the invoices.", "Katso laskutettavat ja lähetä laskut."),
  billAgainHint: say(
    "Bill those who have joined since the last time.",
    "Laskuta edellisen kerran jälkeen liittyneet.",
  ),
  importHint: say(
    "Bring in payments from the bank.",
    "Tuo maksut pankin tiliotteelta.",
  ),
  paymentsWaiting: say(
    (count: number) =>
      `${count} ${count === 1 ? "payment waits" : "payments wait"} for a decision.`,
    (count) => `${count} ${count === 1 ? "maksu" : "maksua"} odottaa käsittelyä.`,
  ),
  invoicesOverdue: say(
    (count: number) => `${count} ${count === 1 ? "invoice is" : "invoices are"} overdue.`,
    (count) => `${count} ${count === 1 ? "lasku" : "laskua"} on erääntynyt.`,
  ),
  review: say("Review", "Käsittele"),
  remind: say("Remind", "Muistuta"),
  exportTitle: say("Export the year", "Vie vuoden laskut tiedostoon"),
  exportHint: say(
    "A row for each invoice. Members see the purpose in their access log.",
    "Jokaisesta laskusta tulee rivi. Jäsenet näkevät käyttötarkoituksen omasta käyttölokistaan.",
  ),
  purpose: say("Purpose", "Käyttötarkoitus"),
  format: say("Format", "Tiedostomuoto"),
  download: say("Download", "Lataa"),

  classesOf: say((year: number) => `Fee classes ${year}`, (year) => `Maksuluokat ${year}`),
  noClasses: say("No fees are saved for this year.", "Tälle vuodelle ei ole tallennettu maksuja."),
  copiedFrom: say(
    (year: number) => `Those of ${year} are filled in for you.`,
    (year) => `Pohjana ovat vuoden ${year} maksut.`,
  ),
  classesHint: say(
    "A member is billed by their fee class, or else their member type, or else the default. A fee of 0 makes no invoice. Save to get more rows.",
    "Jäsentä laskutetaan maksuluokan, sen puuttuessa jäsenlajin tai muuten oletusluokan mukaan. Jos maksu on 0, laskua ei tehdä. Tallentamalla saat lisää rivejä.",
  ),
  usualClass: say("Ordinary", "Varsinainen"),
  defaultClass: say("Default class", "Oletusluokka"),
  classNumber: say((number: number) => `Class ${number}`, (number) => `Luokka ${number}`),
  feeInEuros: say("Fee (€)", "Maksu (€)"),
  saveClasses: say("Save the fees", "Tallenna maksut"),
  bankAccount: say("Bank account", "Pankkitili"),
  bicHint: say(
    "Optional. Some banking apps need it to read the QR code.",
    "Vapaaehtoinen. Jotkin pankkisovellukset tarvitsevat sen QR-koodin lukemiseen.",
  ),
  saveAccount: say("Save the account", "Tallenna tili"),

  billYear: say((year: number) => `Bill ${year}`, (year) => `Laskuta vuosi ${year}`),
  preview: say("Preview", "Esikatselu"),
  newInvoices: say("New invoices", "Uusia laskuja"),
  alreadyBilled: say("Billed before", "Laskutettu aiemmin"),
  billingHint: say(
    "Each current member who has not paid the year, and has no invoice for it, gets one.",
    "Laskun saa jokainen nykyinen jäsen, joka ei ole maksanut vuotta ja jolla ei vielä ole siitä laskua.",
  ),
  unknownClass: say(
    (name: string, count: number) =>
      `The year has no fee class "${name}", so its members (${count}) are not billed.`,
    (name, count) =>
      `Vuodella ei ole maksuluokkaa "${name}", joten sen jäseniä (${count}) ei laskuteta.`,
  ),
  nobodyToBill: say("There is nobody left to bill.", "Laskutettavia ei ole."),
  sendInvoices: say(
    (count: number) => `Send ${count} ${count === 1 ? "invoice" : "invoices"}`,
    (count) => `Lähetä ${count} ${count === 1 ? "lasku" : "laskua"}`,
  ),
  invoicesMade: say(
    (count: number) => `Invoices made: ${count}.`,
    (count) => `Laskuja tehtiin ${count}.`,
  ),
  printThese: say(
    "The members below have no email address: open each invoice to print it.",
    "Alla olevilla jäsenillä ei ole sähköpostiosoitetta: avaa laskut ja tulosta ne.",
  ),

  remindersOf: say((year: number) => `Reminders ${year}`, (year) => `Muistutukset ${year}`),
  round: say((round: number) => `Round ${round}`, (round) => `${round}. muistutuskierros`),
  roundBegan: say(
    (round: number, day: string) => `Round ${round} began on ${day}.`,
    (round, day) => `Kierros ${round} alkoi ${day}.`,
  ),
  remindersHint: say(
    "Each overdue invoice gets one reminder in a round. Import the latest statement first, so that nobody who has paid gets one.",
    "Jokaisesta erääntyneestä laskusta lähtee kierroksella yksi muistutus. Tuo ensin uusin tiliote, jotta jo maksaneita ei muistuteta.",
  ),
  nobodyToRemind: say(
    "Nobody needs a reminder in this round.",
    "Tällä kierroksella ei ole muistutettavia.",
  ),
  sendReminders: say("Send the reminders", "Lähetä muistutukset"),
  previewRound: say(
    (round: number) => `Preview round ${round}`,
    (round) => `Esikatsele kierros ${round}`,
  ),
  remindersSent: say(
    (count: number) => `Reminders mailed: ${count}.`,
    (count) => `Muistutuksia lähetettiin ${count}.`,
  ),
  paperHint: say(
    "These members have no email address. Open an invoice to print it.",
    "Näillä jäsenillä ei ole sähköpostiosoitetta. Avaa lasku, niin voit tulostaa sen.",
  ),
  seeAll: say("See them all", "Näytä kaikki"),

  findInvoice: say("Member or reference number", "Jäsen tai viitenumero"),
  "only:unpaid": say("Unpaid", "Maksamatta"),
  "only:overdue": say("Overdue", "Erääntyneet"),
  "only:paid": say("Paid", "Maksetut"),
  "only:paper": say("Unpaid, on paper", "Maksamatta, paperilla"),
  noInvoices: say("No invoices were found.", "Laskuja ei löytynyt."),
  feeOf: say((year: number) => `Membership fee ${year}`, (year) => `Jäsenmaksu ${year}`),
  issued: say("Invoice date", "Laskun päivä"),
  howToPay: say("How to pay", "Maksutiedot"),
  scanHint: say("Scan with your banking app", "Lue koodi pankkisovelluksella"),
  copy: say("Copy", "Kopioi"),
  copied: say("Copied", "Kopioitu"),
  markedByHand: say(
    "The member's record has the year as paid, so they get no reminders of this invoice.",
    "Vuosi on merkitty jäsenen tietoihin maksetuksi, joten laskusta ei lähde muistutuksia.",
  ),
  noPaymentsYet: say("Nothing has been paid yet.", "Maksuja ei ole vielä tullut."),
  cashAmount: say("Paid in cash (€)", "Maksettu käteisellä (€)"),
  recordCash: say("Record cash", "Kirjaa käteismaksu"),
  cashRecorded: say("The cash payment is recorded.", "Käteismaksu on kirjattu."),
  cancelInvoice: say("Cancel the invoice", "Peru lasku"),
  cancelWarning: say(
    (name: string, year: number) =>
      `${name} will no longer owe this invoice. If they still owe the fee for ${year}, the next billing makes a new one.`,
    (name, year) =>
      `${name} ei ole enää velkaa tästä laskusta. Jos vuoden ${year} jäsenmaksu kuuluu yhä maksaa, seuraava laskutus tekee uuden laskun.`,
  ),
  invoiceCancelled: say("The invoice is cancelled.", "Lasku on peruttu."),
};
