import { say } from "../say.ts";

export const tables = {
  empty: say("The file is empty", "Tiedosto on tyhjä"),
  tooLarge: say(
    (megabytes: number) => `The file is larger than the limit of ${megabytes} MB`,
    (megabytes) => `Tiedosto ylittää ${megabytes} Mt:n kokorajan`,
  ),
  tooLargeUnpacked: say(
    (megabytes: number) => `The workbook unpacks to more than the limit of ${megabytes} MB`,
    (megabytes) => `Työkirja ylittää purettuna ${megabytes} Mt:n kokorajan`,
  ),
  tooManyRows: say(
    (limit: number) => `The file has more than the limit of ${limit} rows`,
    (limit) => `Tiedostossa on yli ${limit} riviä, mikä on enimmäismäärä`,
  ),
  tooManyColumns: say(
    (limit: number) => `The file has more than the limit of ${limit} columns`,
    (limit) => `Tiedostossa on yli ${limit} saraketta, mikä on enimmäismäärä`,
  ),
  tooManyCells: say(
    (limit: number) => `The file has more than the limit of ${limit} cells`,
    (limit) => `Tiedostossa on yli ${limit} solua, mikä on enimmäismäärä`,
  ),
  rowTooLong: say(
    (row: number) => `Row ${row} is longer than the limit of 1 MB: is a closing quote missing?`,
    (row) => `Rivi ${row} ylittää 1 Mt:n kokorajan: puuttuuko siitä loppulainausmerkki?`,
  ),
  oldExcel: say(
    "The file is an old Excel workbook (.xls) or has a password: save it as .xlsx or CSV, with no password",
    "Tiedosto on vanha Excel-työkirja (.xls) tai salasanalla suojattu: tallenna se xlsx- tai CSV-muodossa ilman salasanaa",
  ),
  foreignFormat: say(
    (format: string) => `The file is in the ${format} format: save the table as .xlsx or CSV`,
    (format) => `Tiedosto on ${format}-muodossa: tallenna taulukko xlsx- tai CSV-muodossa`,
  ),
  notText: say(
    "The file has zero bytes in it, so it is neither text nor an .xlsx workbook",
    "Tiedostossa on nollatavuja, joten se ei ole tekstiä eikä xlsx-työkirja",
  ),
  unknownEncoding: say(
    (line: number) =>
      `The file mixes character encodings or uses an unknown one, as on line ${line}: save it as UTF-8`,
    (line) =>
      `Tiedoston merkistö on tuntematon tai sekoitus useasta, kuten rivillä ${line}: tallenna se UTF-8-muodossa`,
  ),
  roundedNumber: say(
    (text: string) =>
      `A spreadsheet has rounded this to ${text}: use the original file, or format the column as text`,
    (text) =>
      `Taulukkolaskenta on pyöristänyt arvon muotoon ${text}: käytä alkuperäistä tiedostoa tai muotoile sarake tekstiksi`,
  ),
  textAroundJson: say(
    "The file has other text before its JSON list: remove that text",
    "Tiedostossa on muuta tekstiä ennen JSON-listaa: poista se",
  ),
  openQuote: say(
    (row: number) => `A quote on row ${row} is never closed: the file may be cut short`,
    (row) => `Rivin ${row} lainausmerkiltä puuttuu pari: tiedosto voi olla katkennut`,
  ),
  damagedWorkbook: say(
    "The workbook is damaged or cut short: save it again",
    "Työkirja on vioittunut tai katkennut: tallenna se uudelleen",
  ),
  noSuchSheet: say(
    (name: string, names: string) => `The workbook has no sheet "${name}", only ${names}`,
    (name, names) => `Työkirjassa ei ole taulukkoa "${name}", vain ${names}`,
  ),
  otherSheets: say(
    (name: string, others: string) => `Only the sheet "${name}" was read, not ${others}`,
    (name, others) => `Vain taulukko "${name}" luettiin. Lukematta jäi: ${others}`,
  ),
  badJson: say(
    (item: number) => `The JSON is malformed or cut short at item ${item}`,
    (item) => `JSON on virheellinen tai katkennut alkion ${item} kohdalla`,
  ),
  notAnObject: say(
    (item: number) => `Item ${item} of the JSON list is not an object`,
    (item) => `JSON-listan alkio ${item} ei ole objekti`,
  ),
  badXml: say(
    (line: number) => `The XML is malformed on line ${line}`,
    (line) => `XML on virheellinen rivillä ${line}`,
  ),
  truncatedXml: say(
    "The XML file is cut short: download it again",
    "XML-tiedosto on katkennut: lataa se uudelleen",
  ),
  xmlDoctype: say(
    "XML with a DTD or entities of its own is not accepted",
    "XML-tiedostoa, jossa on DTD tai omia entiteettejä, ei hyväksytä",
  ),
  cellTooLong: say(
    (row: number, column: string) =>
      `"${column}" on row ${row} is longer than an Excel cell can hold: export as CSV or JSON`,
    (row, column) =>
      `"${column}" rivillä ${row} ei mahdu Excelin soluun: vie tiedot CSV- tai JSON-muodossa`,
  ),
  notADate: say(
    (text: string) => `"${text}" is not a date such as 31.12.2025 or 2025-12-31`,
    (text) => `"${text}" ei ole päivämäärä, kuten 31.12.2025 tai 2025-12-31`,
  ),
  ambiguousDate: say(
    (text: string) =>
      `"${text}" may have the day or the month first: choose the order, or write it as 31.12.2025`,
    (text) =>
      `Päivämäärässä "${text}" voi olla ensin päivä tai kuukausi: valitse järjestys tai kirjoita se muodossa 31.12.2025`,
  ),
  assumedDate: say(
    (text: string, date: string) => `"${text}" was read as ${date}, and others like it likewise`,
    (text, date) => `"${text}" tulkittiin päiväksi ${date} ja muut samanlaiset vastaavasti`,
  ),
  atRow: say(
    (row: number, cause: string) => `Row ${row}: ${cause}`,
    (row, cause) => `Rivi ${row}: ${cause}`,
  ),
  atCell: say(
    (row: number, column: string, cause: string) => `Row ${row}, column "${column}": ${cause}`,
    (row, column, cause) => `Rivi ${row}, sarake "${column}": ${cause}`,
  ),
};
