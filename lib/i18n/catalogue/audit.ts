import { say } from "../say.ts";

export const audit = {
  intro: say(
    "Each time that someone sees or changes another member's data, it is written here: who, when and which fields, but never the values. Reading members' names on this page is logged too.",
    "Tänne kirjataan jokainen kerta, kun joku näkee tai muuttaa toisen jäsenen tietoja: kuka, milloin ja mitä kenttiä, mutta ei koskaan arvoja. Myös jäsenten nimien lukeminen tältä sivulta kirjataan.",
  ),
  titleFor: say((name: string) => `Access log: ${name}`, (name) => `Käyttöloki: ${name}`),
  number: say("No.", "Nro"),
  time: say("When", "Milloin"),
  actor: say("Who", "Kuka"),
  operation: say("What", "Mitä"),
  member: say("Whose data", "Kenen tiedot"),
  details: say("Details", "Lisätiedot"),
  from: say("From", "Alkaen"),
  to: say("Until", "Päättyen"),
  filter: say("Filter", "Rajaa"),
  showAll: say("Show all", "Näytä kaikki"),
  filterHint: say(
    "Name a person by full name, address or member number, and a client by its id.",
    "Anna henkilön koko nimi, sähköpostiosoite tai jäsennumero tai sovelluksen tunnus.",
  ),
  noEntries: say("No entries match.", "Ehtoja vastaavia merkintöjä ei ole."),
  nobodyCalled: say(
    "Nobody has this full name, address or member number",
    "Kenelläkään ei ole tätä nimeä, osoitetta tai jäsennumeroa",
  ),
  severalCalled: say(
    "This fits several members, so give a member number or id",
    "Haku sopii useaan jäseneen, joten anna jäsennumero tai tunniste",
  ),
  erasedPerson: say("An erased person", "Poistettu henkilö"),
  applicant: say("An applicant", "Hakija"),
  theRegister: say("The register itself", "Rekisteri itse"),
  client: say((name: string) => `${name} (program)`, (name) => `${name} (sovellus)`),
  memberCount: say((count: string) => `${count} members`, (count) => `${count} jäsentä`),
  andOthers: say((count: string) => `and ${count} more`, (count) => `ja ${count} muuta`),
  withOthers: say("Together with other members", "Yhdessä muiden jäsenten kanssa"),
  fields: say((names: string) => `Fields: ${names}`, (names) => `Kentät: ${names}`),
  purpose: say((text: string) => `Purpose: ${text}`, (text) => `Käyttötarkoitus: ${text}`),

  // The operations, by their own names.
  "create": say("Added", "Lisäys"),
  "read": say("Viewed", "Katselu"),
  "search": say("Found in a search", "Hakuosuma"),
  "list": say("Seen in a list", "Näkyminen luettelossa"),
  "update": say("Changed", "Muutos"),
  "erase": say("Erased", "Poisto"),
  "import": say("Imported from a file", "Tuonti tiedostosta"),
  "export": say("Exported", "Vienti"),
  "role": say("Role changed", "Roolin muutos"),
  "sign-out": say("Signed out by an admin", "Ylläpitäjän tekemä uloskirjaus"),
  "recover": say("Recovery link issued", "Palautuslinkin luonti"),
  "fees-read": say("Fees viewed", "Maksutietojen katselu"),
  "fees-write": say("Fees changed", "Maksutietojen muutos"),
  "audit": say("Name seen in this log", "Nimen näkyminen lokissa"),
  "backup": say("Backup taken", "Varmuuskopiointi"),
  "restore": say("Restored from a backup", "Palautus varmuuskopiosta"),

  verify: say("Verify the log", "Tarkista lokin eheys"),
  backToLog: say("Back to the log", "Takaisin lokiin"),
  intact: say(
    (count: number) => `The log is intact. Entries checked: ${count}.`,
    (count) => `Loki on eheä. Tarkistettuja merkintöjä: ${count}.`,
  ),
  broken: say("The log has been changed or damaged.", "Lokia on muutettu, tai se on vioittunut."),
  pruned: say(
    (count: number, time: string) =>
      `Retention has removed the entries up to number ${count}, which was written at ${time}.`,
    (count, time) =>
      `Säilytysajan ylittäneet merkinnät on poistettu numeroon ${count} asti. Se oli kirjattu ${time}.`,
  ),
  head: say("Head of the log", "Lokin tarkiste"),
  headHelp: say(
    "Keep the head away from this server, such as in the board's minutes. Someone who can write to the database could make the whole chain anew, and only a head kept elsewhere shows that.",
    "Säilytä tarkiste muualla kuin tällä palvelimella, esimerkiksi hallituksen pöytäkirjassa. Tietokantaan käsiksi pääsevä voisi laskea koko ketjun uudelleen, ja sen paljastaa vain muualla säilytetty tarkiste.",
  ),
  sealingGap: say(
    "An entry joins the chain about a second after it is written, and all that were waiting have now joined. A change to an entry before it joined would not show.",
    "Merkintä liitetään ketjuun noin sekunnin kuluttua kirjaamisesta, ja kaikki odottaneet on nyt liitetty. Ennen liittämistä tehty muutos ei paljastuisi.",
  ),
  keptHead: say("A head from an earlier check", "Aiemman tarkistuksen tarkiste"),
  compare: say("Compare", "Vertaa"),
  badHead: say(
    "A head is a number, a colon and 64 characters, as an earlier check gave it",
    "Tarkisteessa on numero, kaksoispiste ja 64 merkkiä, kuten aiempi tarkistus sen antoi",
  ),
  keptMatches: say(
    "The head that you kept is in the chain, so nothing up to it has changed.",
    "Säilyttämäsi tarkiste löytyy ketjusta, joten mikään siihen asti kirjattu ei ole muuttunut.",
  ),
  keptPruned: say(
    "The head that you kept proves nothing: it is older than the oldest entry that is left.",
    "Säilyttämäsi tarkiste ei todista mitään, koska se on vanhempi kuin vanhin jäljellä oleva merkintä.",
  ),

  // The faults, by their kinds.
  edited: say((n: number) => `Entry ${n} has been edited.`, (n) => `Merkintää ${n} on muutettu.`),
  removed: say(
    (n: number, last: number) =>
      n === last ? `Entry ${n} has been removed.` : `Entries ${n} to ${last} have been removed.`,
    (n, last) =>
      n === last ? `Merkintä ${n} on poistettu.` : `Merkinnät ${n}–${last} on poistettu.`,
  ),
  unlinked: say(
    (n: number) => `Entry ${n} does not follow from the one before it.`,
    (n) => `Merkintä ${n} ei liity edelliseen merkintään.`,
  ),
  wrong_head: say(
    (n: number) => `The chain ends at entry ${n}, which is not the head that the register noted.`,
    (n) => `Ketju päättyy merkintään ${n}, joka ei vastaa rekisterin tallentamaa tarkistetta.`,
  ),
  pruned_early: say(
    (n: number) => `The entries up to ${n} were removed sooner than any retention allows.`,
    (n) => `Merkinnät numeroon ${n} asti on poistettu aiemmin kuin mikään säilytysaika sallii.`,
  ),
  kept_head: say(
    (n: number) =>
      `The head that you kept (entry ${n}) is not in the chain: the log has been rewritten, or restored from an older backup.`,
    (n) =>
      `Säilyttämäsi tarkiste (merkintä ${n}) ei löydy ketjusta: loki on kirjoitettu uudelleen tai palautettu vanhemmasta varmuuskopiosta.`,
  ),
};
