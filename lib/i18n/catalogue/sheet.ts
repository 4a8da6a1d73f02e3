import { say } from "../say.ts";

export const sheet = {
  noIdentifyingColumn: say(
    (headings: string) =>
      `No column holds a name, an email address or a member number. The headings are ${headings}: map one by hand`,
    (headings) =>
      `Missään sarakkeessa ei ole nimeä, sähköpostiosoitetta tai jäsennumeroa. Otsikot ovat ${headings}: kohdista sarake käsin`,
  ),
  noHeadings: say(
    (address: string) =>
      `The first row holds the address ${address}, so it is a member and not the headings: add headings, or say that the file has none`,
    (address) =>
      `Ensimmäisellä rivillä on osoite ${address}, joten se on jäsen eikä otsikkorivi: lisää otsikot tai ilmoita, ettei niitä ole`,
  ),
  noSuchColumn: say(
    (heading: string, headings: string) => `The file has no column "${heading}", only ${headings}`,
    (heading, headings) => `Tiedostossa ei ole saraketta "${heading}", vain ${headings}`,
  ),
  mappedTwice: say(
    (target: string) => `More than one column is mapped to "${target}"`,
    (target) => `Kenttään "${target}" on kohdistettu useampi kuin yksi sarake`,
  ),
  secondColumn: say(
    (heading: string, target: string) =>
      `Another column already gives "${target}", so "${heading}" is kept as an extra field`,
    (heading, target) =>
      `Kenttä "${target}" saadaan jo toisesta sarakkeesta, joten "${heading}" säilytetään lisäkenttänä`,
  ),
  idIgnored: say(
    (heading: string) =>
      `The column "${heading}" is not imported: map it by hand if it holds member numbers`,
    (heading) => `Saraketta "${heading}" ei tuoda: kohdista se käsin, jos siinä on jäsennumerot`,
  ),
  notAMember: say(
    "The row is a rule, a total or the headings again, and was left out",
    "Rivi on viiva, summarivi tai toistaa otsikot, ja se ohitettiin",
  ),
  tooManyCells: say(
    "The row has more cells than there are headings: a separator in its text may lack quotes",
    "Rivillä on enemmän soluja kuin otsikoita: tekstissä voi olla erotinmerkki ilman lainausmerkkejä",
  ),
  tooMuch: say(
    "The row holds more than the limit of 1 MB",
    "Rivin tiedot ylittävät 1 Mt:n kokorajan",
  ),
  notText: say("The value must be text", "Arvon on oltava tekstiä"),
  spreadsheetError: say(
    (text: string) => `The cell holds the spreadsheet's error ${text}`,
    (text) => `Solussa on taulukkolaskennan virhe ${text}`,
  ),
  notYears: say(
    (text: string) =>
      `"${text}" is not a list of years such as 2021, 2023-2025: if the column is about one year, map it to that year`,
    (text) =>
      `"${text}" ei ole luettelo vuosista, kuten 2021, 2023-2025: jos sarake koskee yhtä vuotta, kohdista se siihen vuoteen`,
  ),
  notPaidMark: say(
    (text: string) => `"${text}" does not say whether the year is paid: write x, or leave it empty`,
    (text) => `"${text}" ei kerro, onko vuosi maksettu: kirjoita x tai jätä solu tyhjäksi`,
  ),
  noIdentity: say(
    "The row has no name, email address or member number",
    "Rivillä ei ole nimeä, sähköpostiosoitetta eikä jäsennumeroa",
  ),
  newWithoutName: say(
    (known: string) => `No member matches "${known}", and a new member needs a name`,
    (known) => `"${known}" ei vastaa ketään jäsentä, ja uudella jäsenellä on oltava nimi`,
  ),
  ambiguous: say(
    (known: string, count: number, examples: string) =>
      `"${known}" matches ${count} people (${examples}): give a member number, or both name and address`,
    (known, count, examples) =>
      `"${known}" vastaa ${count} henkilöä (${examples}): anna jäsennumero tai sekä nimi että sähköpostiosoite`,
  ),
  contested: say(
    (member: string, rows: string) =>
      `Rows ${rows} are of different people, and each could be the member "${member}": give that member a number or an address first`,
    (member, rows) =>
      `Rivit ${rows} koskevat eri henkilöitä, ja jokainen voisi olla jäsen "${member}": anna jäsenelle ensin jäsennumero tai sähköpostiosoite`,
  ),
  conflict: say(
    (field: string, value: string, row: number, other: string) =>
      `"${field}" is ${value}, but row ${row} gives the same person ${other}: make them agree, or give two people different member numbers`,
    (field, value, row, other) =>
      `"${field}" on ${value}, mutta rivillä ${row} samalla henkilöllä on ${other}: korjaa toinen tai anna eri henkilöille eri jäsennumerot`,
  ),
  duplicate: say(
    (other: string) => `Another member has the same name and address, or number: ${other}`,
    (other) => `Toisella jäsenellä on sama nimi ja sähköpostiosoite tai sama jäsennumero: ${other}`,
  ),
  namesake: say(
    (other: string) => `Added as a new member, though the register has a namesake: ${other}`,
    (other) => `Lisätään uutena jäsenenä, vaikka rekisterissä on samanniminen: ${other}`,
  ),
  renamed: say(
    (before: string, after: string) => `The member "${before}" is renamed "${after}"`,
    (before, after) => `Jäsenen "${before}" nimeksi vaihtuu "${after}"`,
  ),
  addressByName: say(
    (name: string) => `Taken to be the member "${name}", who had no email address`,
    (name) => `Tulkittiin jäseneksi "${name}", jolla ei ollut sähköpostiosoitetta`,
  ),
};
