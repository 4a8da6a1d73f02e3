import { say } from "../say.ts";

const en = (count: number): string => count.toLocaleString("en-GB");
const fi = (count: number): string => count.toLocaleString("fi-FI");

export const transfer = {
  // Refusals
  ownAddress: say(
    "The row would change your own email address: change that on your account page",
    "Rivi muuttaisi oman sähköpostiosoitteesi: vaihda se omalla tililläsi",
  ),
  staffAddressFixed: say(
    "The row would change a staff member's email address, which only an admin may do",
    "Rivi muuttaisi toimihenkilön sähköpostiosoitteen, minkä saa tehdä vain ylläpitäjä",
  ),
  staffMoves: say(
    (name: string) =>
      `"${name}" has a staff role, is signed out, and signs in with the new address`,
    (name) =>
      `Toimihenkilö "${name}" kirjataan ulos, ja hän kirjautuu jatkossa uudella osoitteella`,
  ),
  stopped: say(
    (rows: number) =>
      `Nothing was imported, as ${rows === 1 ? "1 row is" : `${en(rows)} rows are`} refused`,
    (rows) => `Mitään ei tuotu, koska ${rows === 1 ? "1 rivi" : `${fi(rows)} riviä`} hylättiin`,
  ),
  overtaken: say(
    "Nothing was imported, as others kept changing the same members meanwhile: try again",
    "Mitään ei tuotu, koska muut muuttivat samaan aikaan samoja jäseniä: yritä uudelleen",
  ),
  interrupted: say(
    "Nothing was imported, as the server stopped meanwhile: try again",
    "Mitään ei tuotu, koska palvelin pysähtyi kesken tuonnin: yritä uudelleen",
  ),
  serverFailed: say(
    "The server failed during the import. Try again: nobody is added twice",
    "Palvelimessa tapahtui virhe kesken tuonnin. Yritä uudelleen: ketään ei lisätä kahdesti",
  ),
  fileGone: say(
    (minutes: number) =>
      `The file is no longer kept: it is deleted after ${minutes} minutes, or when a member is erased. Send it again`,
    (minutes) =>
      `Tiedostoa ei enää ole: se poistetaan ${minutes} minuutin kuluttua tai kun jokin jäsen poistetaan. Lähetä se uudelleen`,
  ),
  noFile: say("Choose a file first", "Valitse ensin tiedosto"),
  noPurpose: say("Say what the file is for", "Kerro, mihin tiedostoa tarvitaan"),

  // The upload
  importTitle: say("Import members", "Tuo jäseniä"),
  file: say("Member file", "Jäsentiedosto"),
  fileHint: say(
    (megabytes: number, rows: number) =>
      `Excel (.xlsx), CSV, TSV or JSON, of at most ${megabytes} MB and ${en(rows)} rows.`,
    (megabytes, rows) =>
      `Excel (.xlsx), CSV, TSV tai JSON, enintään ${megabytes} Mt ja ${fi(rows)} riviä.`,
  ),
  showPreview: say("Preview the import", "Esikatsele tuonti"),
  howTitle: say("How it works", "Näin tuonti toimii"),
  howFile: say(
    "Use your spreadsheet as it is: a row for each member, under headings such as Name, Email and Years paid, in English, Finnish or Swedish.",
    "Käytä taulukkoasi sellaisenaan: kukin jäsen omalla rivillään ja otsikkoina esimerkiksi Nimi, Sähköposti ja Maksetut vuodet suomeksi, ruotsiksi tai englanniksi.",
  ),
  howPreview: say(
    "You see what would be added and changed before anything is saved, and can choose what each column means.",
    "Näet lisäykset ja muutokset ennen kuin mitään tallennetaan, ja voit valita, mitä kukin sarake tarkoittaa.",
  ),
  howMatching: say(
    "Members who are already here are recognised by number, or by name and email address. An empty cell erases nothing.",
    "Rekisterissä jo olevat tunnistetaan jäsennumerosta tai nimestä ja sähköpostiosoitteesta. Tyhjä solu ei poista mitään.",
  ),
  howQuiet: say("No mail is sent to anyone.", "Kenellekään ei lähetetä sähköpostia."),

  // The preview
  previewTitle: say("Check the import", "Tarkista tuonti"),
  toAdd: say("To add", "Lisätään"),
  toChange: say("To change", "Muutetaan"),
  unchanged: say("Unchanged", "Ennallaan"),
  refusedRows: say("Refused rows", "Hylätyt rivit"),
  notSavedYet: say(
    "Nothing has been saved yet. Check the columns and rows below.",
    "Mitään ei ole vielä tallennettu. Tarkista alta sarakkeet ja rivit.",
  ),
  mendFirst: say(
    "Nothing can be imported while a row is refused. Mend the file and send it again, or change how its columns are read.",
    "Mitään ei voi tuoda, jos yksikin rivi hylätään. Korjaa tiedosto ja lähetä se uudelleen tai muuta sarakkeiden tulkintaa.",
  ),
  nothingToDo: say(
    "The register already holds everything that is in this file.",
    "Kaikki tiedoston tiedot ovat jo rekisterissä.",
  ),
  noRows: say(
    "The file has headings but no members.",
    "Tiedostossa on otsikot mutta ei yhtään jäsentä.",
  ),
  importNow: say(
    (count: number) => count === 1 ? "Import 1 member" : `Import ${en(count)} members`,
    (count) => count === 1 ? "Tuo 1 jäsen" : `Tuo ${fi(count)} jäsentä`,
  ),
  discard: say("Discard the file", "Hylkää tiedosto"),
  sendAnother: say("Send another file", "Lähetä toinen tiedosto"),
  discarded: say("The file was deleted from the server.", "Tiedosto poistettiin palvelimelta."),
  checkAgain: say(
    "You changed how the file is read, so check the new preview before importing.",
    "Muutit tiedoston tulkintaa, joten tarkista uusi esikatselu ennen tuontia.",
  ),
  row: say("Row", "Rivi"),
  column: say("Column", "Sarake"),
  cause: say("Cause", "Syy"),
  details: say("Details", "Tiedot"),
  changes: say("Changes", "Muutokset"),
  change: say(
    (before: string, after: string) => before ? `${before} → ${after}` : `${after} (new)`,
    (before, after) => before ? `${before} → ${after}` : `${after} (uusi)`,
  ),
  worthChecking: say("Worth checking", "Tarkistettavaa"),
  firstOf: say(
    (shown: number, all: number) => `These are the first ${en(shown)} of ${en(all)}.`,
    (shown, all) => `Tässä näkyy ${fi(shown)} ensimmäistä, kaikkiaan ${fi(all)}.`,
  ),
  showMore: say("Show more", "Näytä lisää"),

  // Mapping by hand
  columns: say("Columns", "Sarakkeet"),
  examples: say("Examples", "Esimerkkejä"),
  importAs: say("Import as", "Tuodaan kenttään"),
  importColumnAs: say(
    (heading: string) => `Import "${heading}" as`,
    (heading) => `Sarake "${heading}" tuodaan kenttään`,
  ),
  leaveOut: say("Leave out", "Ei tuoda"),
  standardFields: say("Member's details", "Jäsenen tiedot"),
  extraFields: say("Extra fields", "Lisäkentät"),
  extraField: say((name: string) => `Extra field: ${name}`, (name) => `Lisäkenttä: ${name}`),
  singleYears: say("A mark for one year", "Yhden vuoden maksumerkintä"),
  paidYear: say((year: string) => `Paid ${year}`, (year) => `Maksettu ${year}`),
  "first-name": say("First name", "Etunimi"),
  "last-name": say("Last name", "Sukunimi"),
  "street": say("Street address", "Katuosoite"),
  "postal-code": say("Postal code", "Postinumero"),
  "post-office": say("Post office", "Postitoimipaikka"),
  "country": say("Country", "Maa"),
  sheet: say("Sheet", "Taulukko"),
  firstRow: say("The table starts with", "Taulukon alussa on"),
  headings: say("Headings", "Otsikkorivi"),
  aMember: say("A member", "Jäsen"),
  dateOrder: say("Read 01/02/2025 as", "Päivämäärän 01/02/2025 tulkinta"),
  automatic: say("Automatic", "Automaattinen"),
  "day-first": say("1 February", "1. helmikuuta"),
  "month-first": say("2 January", "2. tammikuuta"),
  updatePreview: say("Update the preview", "Päivitä esikatselu"),

  // Progress and outcome
  importing: say("Importing", "Tuonti on käynnissä"),
  waiting: say("Starting the import", "Aloitetaan tuontia"),
  reading: say("Reading the file", "Luetaan tiedostoa"),
  matching: say("Comparing with the register", "Verrataan rekisteriin"),
  preparing: say("Preparing the members", "Valmistellaan jäseniä"),
  saving: say("Saving", "Tallennetaan"),
  doneOf: say(
    (done: number, total: number) => `${en(done)} of ${en(total)}`,
    (done, total) => `${fi(done)} / ${fi(total)}`,
  ),
  mayLeave: say(
    "The import goes on even if you leave this page. The members appear all at once, when it ends.",
    "Tuonti jatkuu, vaikka poistuisit sivulta. Jäsenet tulevat näkyviin kerralla, kun se päättyy.",
  ),
  stopRefreshing: say("Stop refreshing this page", "Lopeta sivun päivittäminen"),
  refresh: say("Refresh", "Päivitä"),
  doneTitle: say("The import is done", "Tuonti on valmis"),
  added: say("Added", "Lisätty"),
  changed: say("Changed", "Muutettu"),
  fileDeleted: say(
    "No mail was sent, and the file has been deleted from the server.",
    "Sähköpostia ei lähetetty, ja tiedosto on poistettu palvelimelta.",
  ),
  toMembers: say("See the members", "Katso jäsenet"),
  importAnother: say("Import another file", "Tuo toinen tiedosto"),
  backToPreview: say("Back to the preview", "Takaisin esikatseluun"),

  // The export
  exportTitle: say("Export members", "Vie jäseniä"),
  who: say("Who is in the file", "Ketkä tulevat tiedostoon"),
  everyone: say("Everyone in the register.", "Kaikki rekisterissä olevat."),
  chooseInList: say("Choose in the member list", "Rajaa jäsenluettelossa"),
  searched: say("Search", "Haku"),
  paid: say("Has paid", "On maksanut"),
  unpaid: say("Has not paid", "Ei ole maksanut"),
  status: say("Membership", "Jäsenyys"),
  current: say("Current", "Voimassa"),
  left: say("Ended", "Päättynyt"),
  contents: say("Contents", "Sisältö"),
  allFields: say("All details", "Kaikki tiedot"),
  statutory: say(
    "The statutory member list: full name and domicile of current members",
    "Yhdistyslain mukainen jäsenluettelo: nykyisten jäsenten täydellinen nimi ja kotipaikka",
  ),
  format: say("Format", "Tiedostomuoto"),
  xlsx: say("Excel workbook (.xlsx)", "Excel-työkirja (.xlsx)"),
  csv: say("CSV, separated by semicolons", "CSV, erottimena puolipiste"),
  csvCommas: say("CSV, separated by commas", "CSV, erottimena pilkku"),
  json: say("JSON", "JSON"),
  purpose: say("Purpose", "Käyttötarkoitus"),
  purposeHint: say(
    "Such as “Invitations to the annual meeting”. It goes in the access log, where each member in the file can read it, so name nobody.",
    "Esimerkiksi ”Vuosikokouskutsut”. Se kirjataan käyttölokiin, josta jokainen tiedostossa oleva jäsen näkee sen, joten älä mainitse ketään nimeltä.",
  ),
  download: say("Download", "Lataa"),
  handleWithCare: say(
    "The file holds personal data that the register can no longer protect. Delete it when you are done.",
    "Tiedostossa on henkilötietoja, joita rekisteri ei enää voi suojata. Poista se, kun et enää tarvitse sitä.",
  ),
};
