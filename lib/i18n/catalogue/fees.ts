import { say } from "../say.ts";
import { feePages } from "./fees_pages.ts";
import { paymentPages } from "./fees_payments.ts";
import { feeRefusals } from "./fees_refusals.ts";

const terms = {
  payee: say("Payee", "Saaja"),
  iban: say("Account (IBAN)", "Tilinumero (IBAN)"),
  bic: say("BIC", "BIC"),
  reference: say("Reference number", "Viitenumero"),
  rfReference: say("International reference", "Kansainvälinen viite"),
  amount: say("Amount", "Summa"),
  dueDate: say("Due date", "Eräpäivä"),
  barcode: say("Virtual barcode", "Virtuaaliviivakoodi"),
  qrCode: say("QR code for a banking app", "QR-koodi pankkisovellukselle"),
  billed: say("Billed", "Laskutettu"),
  paid: say("Paid", "Maksettu"),
  outstanding: say("Outstanding", "Avoinna"),
  status: say("Status", "Tila"),
  reminded: say("Last reminded", "Viimeksi muistutettu"),
  delivery: say("Delivery", "Toimitustapa"),
  byEmail: say("By email", "Sähköpostitse"),
  onPaper: say("On paper", "Paperilla"),
  "invoice:open": say("Open", "Avoin"),
  "invoice:partly-paid": say("Partly paid", "Osin maksettu"),
  "invoice:overdue": say("Overdue", "Erääntynyt"),
  "invoice:paid": say("Paid", "Maksettu"),
  "invoice:cancelled": say("Cancelled", "Peruttu"),
  "payment:matched": say("Matched", "Kohdistettu"),
  "payment:partial": say("Part payment", "Osasuoritus"),
  "payment:overpaid": say("Overpaid", "Liikasuoritus"),
  "payment:proposed": say("Match proposed", "Kohdistus ehdolla"),
  "payment:unmatched": say("Unmatched", "Kohdistamaton"),
  "payment:other-currency": say("Other currency", "Muu valuutta"),
  "payment:dismissed": say("Dismissed", "Ohitettu"),
  "payment:reversed": say("Reversed", "Oikaistu"),
  "payment:reversal": say("Reversal", "Oikaisu"),
  "payment:stray-reversal": say("Unknown reversal", "Tuntematon oikaisu"),
  "payment:awaiting-parts": say("Lump sum", "Koontisumma"),
  "payment:itemised": say("Itemised sum", "Eritelty summa"),
};

const letters = {
  invoiceSubject: say(
    (association: string, year: number) => `${association}: membership fee ${year}`,
    (association, year) => `${association}: jäsenmaksu ${year}`,
  ),
  reminderSubject: say(
    (association: string, year: number) => `${association}: reminder of the membership fee ${year}`,
    (association, year) => `${association}: muistutus vuoden ${year} jäsenmaksusta`,
  ),
  greeting: say((name: string) => `Dear ${name},`, (name) => `Hei ${name}!`),
  invoiceBody: say(
    (year: number) =>
      `Here is your membership fee for ${year}. Please pay it with the reference number, which tells us that the payment is yours.`,
    (year) =>
      `Tässä on jäsenmaksusi vuodelle ${year}. Käytäthän maksaessasi viitenumeroa, jotta maksu kirjautuu sinulle.`,
  ),
  reminderBody: say(
    (year: number) =>
      `Your membership fee for ${year} is past its due date, and has not reached us in full. Please pay it with the details below.`,
    (year) =>
      `Vuoden ${year} jäsenmaksusi on erääntynyt, emmekä ole vielä saaneet sitä kokonaan. Maksathan sen alla olevilla tiedoilla.`,
  ),
  paidSoFar: say(
    (paid: string) => `You have paid ${paid} so far. The amount below is what remains.`,
    (paid) => `Olet maksanut tähän mennessä ${paid}. Alla on jäljellä oleva summa.`,
  ),
  reminderNote: say(
    "If you have paid in the last few days, thank you: you can ignore this message.",
    "Jos olet maksanut viime päivinä, kiitos: tämä viesti on silloin aiheeton.",
  ),
  seeInvoice: say("See it on your page", "Katso lasku omalta sivultasi"),
};

export const fees = { ...terms, ...letters, ...feeRefusals, ...feePages, ...paymentPages };
