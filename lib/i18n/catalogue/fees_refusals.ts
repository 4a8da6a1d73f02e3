import { say } from "../say.ts";

export const feeRefusals = {
  noSuchInvoice: say("No invoice has this reference number", "Viitenumerolla ei löydy laskua"),
  noSuchPayment: say("There is no such payment", "Maksua ei löydy"),
  badBic: say(
    (text: string) => `"${text}" is not a BIC, which has 8 or 11 letters and digits`,
    (text) => `"${text}" ei ole BIC-koodi, jossa on 8 tai 11 kirjainta ja numeroa`,
  ),
  noClassGiven: say("Give at least one fee class", "Anna ainakin yksi maksuluokka"),
  classNeedsName: say("Each fee class needs a name", "Jokaisella maksuluokalla on oltava nimi"),
  classTwice: say(
    (name: string) => `The fee class "${name}" is given twice`,
    (name) => `Maksuluokka "${name}" on annettu kahdesti`,
  ),
  feeTooLarge: say("A fee must be under a million euros", "Maksun on oltava alle miljoona euroa"),
  noClassesFor: say(
    (year: number) => `Set the fees of ${year} before billing it`,
    (year) => `Aseta vuoden ${year} jäsenmaksut ennen laskutusta`,
  ),
  noAccount: say(
    "Set the association's bank account before billing",
    "Aseta yhdistyksen tilinumero ennen laskutusta",
  ),
  badRound: say(
    (next: number) => `The round must be the latest one or the next, which is ${next}`,
    (next) => `Kierroksen on oltava viimeisin tai seuraava, joka on ${next}`,
  ),
  cannotCancel: say(
    "The invoice has payments: undo them before cancelling it",
    "Laskulle on kohdistettu maksuja: kumoa ne ennen laskun perumista",
  ),
  isCancelled: say("The invoice has been cancelled", "Lasku on peruttu"),
  isPaid: say("The invoice is already paid in full", "Lasku on jo maksettu kokonaan"),
  notMoney: say(
    "A reversal, a reversed payment or a lump sum cannot pay an invoice",
    "Oikaisua, oikaistua maksua tai koontisummaa ei voi kohdistaa laskulle",
  ),
  nothingLeft: say(
    "All of the payment is matched already: undo that first",
    "Koko maksu on jo kohdistettu: kumoa kohdistus ensin",
  ),
  alreadyInEuros: say(
    "The payment's worth in euros is known already",
    "Maksun arvo euroina on jo tiedossa",
  ),
  notWaiting: say("The payment is not waiting for a decision", "Maksu ei odota käsittelyä"),
  nothingToUndo: say(
    "The payment has been neither matched nor dismissed",
    "Maksua ei ole kohdistettu eikä ohitettu",
  ),
  futureDate: say("The date cannot be in the future", "Päivä ei voi olla tulevaisuudessa"),
  zeroAmount: say("The amount must be more than zero", "Summan on oltava suurempi kuin nolla"),
  tooMuch: say(
    (owed: string) => `The amount is more than the ${owed} that the invoice lacks`,
    (owed) => `Summa on suurempi kuin laskun avoin määrä ${owed}`,
  ),
  chooseFile: say("Choose a file first", "Valitse ensin tiedosto"),
  otherAccount: say(
    (iban: string) => `The file has payments to ${iban}, which is not the account on invoices`,
    (iban) => `Tiedostossa on maksuja tilille ${iban}, joka ei ole laskuissa oleva tili`,
  ),
};
