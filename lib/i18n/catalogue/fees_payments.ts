import { say } from "../say.ts";

/** The pages that import payments and decide on them. */
export const paymentPages = {
  importStatement: say("Import a statement", "Tuo tiliote"),
  import: say("Import", "Tuo"),
  bankFile: say("File from the bank", "Pankista haettu tiedosto"),
  fileHint: say(
    "A statement (camt.053), a list of reference payments (camt.054) or CSV. Files may overlap: no payment is counted twice.",
    "Tiliote (camt.053), viitemaksuluettelo (camt.054) tai CSV. Tiedostot saavat mennä päällekkäin: mitään maksua ei lasketa kahdesti.",
  ),
  dateOrder: say("Dates such as 01/02/2026 mean", "Päivämäärä 01/02/2026 tarkoittaa"),
  asTheFileShows: say("What the file shows", "Päätellään tiedostosta"),
  "day-first": say("1 February", "1. helmikuuta"),
  "month-first": say("2 January", "2. tammikuuta"),
  imported: say("The file is imported.", "Tiedosto on tuotu."),
  newPayments: say("New payments", "Uusia maksuja"),
  matchedByReference: say("Matched by reference", "Kohdistui viitteellä"),
  reversals: say("Reversals", "Oikaisuja"),
  importedBefore: say("Imported before", "Tuotu aiemmin"),

  waitingTitle: say("Waiting payments", "Käsiteltävät maksut"),
  showWaiting: say("Show waiting", "Näytä käsiteltävät"),
  showAll: say("Show all", "Näytä kaikki"),
  nothingWaiting: say("No payment waits for a decision.", "Käsiteltäviä maksuja ei ole."),
  noPayments: say(
    "There are no payments yet. They come from the bank's statements.",
    "Maksuja ei vielä ole. Ne tuodaan pankin tiliotteilta.",
  ),
  date: say("Date", "Päivä"),
  payer: say("Payer", "Maksaja"),
  cash: say("Cash", "Käteinen"),
  message: say("Message", "Viesti"),
  invoice: say("Invoice", "Lasku"),
  leftOver: say("Left over", "Ylijäämä"),
  decide: say("Decide", "Käsittele"),
  paymentOf: say((amount: string) => `Payment of ${amount}`, (amount) => `Maksu ${amount}`),

  "about:matched": say("The invoice is paid in full.", "Lasku on maksettu kokonaan."),
  "about:partial": say("Some of the invoice is still unpaid.", "Osa laskusta on vielä maksamatta."),
  "about:overpaid": say(
    "It is more than the invoice needed. Assign the rest to another invoice, or dismiss it.",
    "Maksu ylittää laskun summan. Kohdista loput toiselle laskulle tai ohita ne.",
  ),
  "about:proposed": say(
    "Its reference or name suggests an invoice, but nothing counts until you assign it.",
    "Viite tai nimi viittaa laskuun, mutta maksu kirjautuu vasta, kun kohdistat sen.",
  ),
  "about:unmatched": say(
    "Assign it to an invoice, or dismiss it if it is no membership fee.",
    "Kohdista maksu laskulle tai ohita se, jos se ei ole jäsenmaksu.",
  ),
  "about:other-currency": say(
    "To assign it, give what it is worth in euros.",
    "Anna kohdistaessasi maksun arvo euroina.",
  ),
  "about:dismissed": say("It counts towards no invoice.", "Maksua ei lasketa millekään laskulle."),
  "about:reversed": say("The bank has taken it back.", "Pankki on perunut maksun."),
  "about:reversal": say("It takes back an earlier payment.", "Oikaisu peruu aiemman maksun."),
  "about:stray-reversal": say(
    "The bank took back a payment that is not known here. Import an earlier statement, or undo the payment yourself and dismiss this.",
    "Pankki on perunut maksun, jota ei löydy. Tuo aiempi tiliote tai kumoa maksu itse ja ohita tämä.",
  ),
  "about:awaiting-parts": say(
    "It is the sum of several payments. Import the bank's list of reference payments (camt.054) for that day.",
    "Summa koostuu useasta maksusta. Tuo pankin viitemaksuluettelo (camt.054) samalta päivältä.",
  ),
  "about:itemised": say(
    "Its payments are counted one by one.",
    "Summan maksut on kirjattu yksitellen.",
  ),

  whoseIsIt: say("Assign to an invoice", "Kohdista laskulle"),
  noProposals: say(
    "Search for the member whose fee this is.",
    "Hae jäsen, jonka jäsenmaksusta on kyse.",
  ),
  noUnpaidInvoices: say("No unpaid invoice matches.", "Hakua vastaavia avoimia laskuja ei ole."),
  assignTo: say(
    (name: string, year: number) => `Assign to ${name}, ${year}`,
    (name, year) => `Kohdista: ${name}, ${year}`,
  ),
  worthInEuros: say("Worth in euros", "Arvo euroina"),
  assigned: say("The payment is assigned.", "Maksu on kohdistettu."),
  dismiss: say("Dismiss", "Ohita"),
  dismissRest: say("Dismiss the rest", "Ohita ylijäämä"),
  dismissed: say("Dismissed.", "Ohitettu."),
  undo: say("Undo", "Kumoa"),
  undoWarning: say(
    "The payment goes back to the waiting list.",
    "Maksu palaa käsiteltävien joukkoon.",
  ),
  undoCashWarning: say("The cash payment is deleted.", "Käteismaksu poistetaan."),
  undoYearWarning: say(
    "If it marked the member's year as paid, that mark is taken back.",
    "Jos se merkitsi jäsenen vuoden maksetuksi, merkintä poistetaan.",
  ),
  undone: say("Undone.", "Kumottu."),
};
