import { say } from "../say.ts";

export const bank = {
  notAnAmount: say(
    (text: string) => `"${text}" is not an amount such as 24,00 or 24.00`,
    (text) => `"${text}" ei ole rahasumma, kuten 24,00`,
  ),
  notACurrency: say(
    (text: string) => `"${text}" is not a currency code such as EUR`,
    (text) => `"${text}" ei ole valuuttakoodi, kuten EUR`,
  ),
  badIban: say(
    (text: string) => `"${text}" is not a valid IBAN: check its length and digits`,
    (text) => `"${text}" ei ole kelvollinen IBAN-tilinumero: tarkista sen pituus ja numerot`,
  ),
  notAStatement: say(
    "The file is not a bank statement: it is neither camt.053 nor camt.054, nor a table with columns for the date and the amount",
    "Tiedosto ei ole tiliote: se ei ole camt.053- tai camt.054-aineisto eikä taulukko, jossa on sarakkeet päivälle ja summalle",
  ),
  foreignFormat: say(
    (format: string) =>
      `The file is in the ${format} format: get the statement from the bank as camt XML or CSV`,
    (format) => `Tiedosto on ${format}-muodossa: hae tiliote pankista camt-XML- tai CSV-muodossa`,
  ),
  foreignXml: say(
    (kind: string) => `The file is XML of the kind "${kind}", not camt.053 or camt.054`,
    (kind) => `Tiedosto on "${kind}"-tyyppistä XML:ää eikä camt.053- tai camt.054-aineisto`,
  ),
  tooManyEntries: say(
    (limit: number) => `The file has more than the limit of ${limit} transactions`,
    (limit) => `Tiedostossa on yli ${limit} tapahtumaa, mikä on enimmäismäärä`,
  ),
  badEntry: say(
    (entry: number, element: string) => `Entry ${entry} has no valid <${element}>`,
    (entry, element) => `Kirjaukselta ${entry} puuttuu kelvollinen <${element}>`,
  ),
  raggedRow: say(
    "The row does not fit the headings: the file may be cut short, or a separator lacks quotes",
    "Rivi ei vastaa otsikoita: tiedosto voi olla katkennut, tai erotinmerkiltä puuttuvat lainausmerkit",
  ),
  batchMismatch: say(
    (entry: number, date: string, parts: string, total: string) =>
      `The parts of entry ${entry} on ${date} add up to ${parts}, but the entry is ${total}`,
    (entry, date, parts, total) =>
      `Kirjauksen ${entry} (${date}) osien summa on ${parts}, mutta kirjaus on ${total}`,
  ),
  lumpSum: say(
    (entry: number, date: string, total: string) =>
      `Entry ${entry} on ${date} is a lump sum of ${total}: its payments are in the bank's list of reference payments (camt.054)`,
    (entry, date, total) =>
      `Kirjaus ${entry} (${date}) on koontisumma ${total}: sen maksut ovat pankin viitemaksuluettelossa (camt.054)`,
  ),
  notBooked: say(
    (count: number) => `Incoming transactions left out as not yet booked: ${count}`,
    (count) => `Saapuvia tapahtumia ohitettiin, koska niitä ei ole vielä kirjattu: ${count}`,
  ),
  returnedDebit: say(
    (entry: number, date: string, total: string) =>
      `Entry ${entry} on ${date} returns ${total} that the association had paid, and is no payment`,
    (entry, date, total) =>
      `Kirjaus ${entry} (${date}) palauttaa yhdistyksen maksaman summan ${total}, eikä se ole maksu`,
  ),
};
