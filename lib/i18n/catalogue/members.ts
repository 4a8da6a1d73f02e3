import { say } from "../say.ts";

export const members = {
  notAnObject: say("A member must be a JSON object", "Jäsenen on oltava JSON-olio"),
  nameMissing: say("A member must have a name", "Jäsenellä on oltava nimi"),
  notText: say(
    (field: string, limit: number) => `"${field}" must be text of at most ${limit} characters`,
    (field, limit) => `Kentän "${field}" on oltava enintään ${limit} merkin teksti`,
  ),
  notOneLine: say(
    (field: string) => `"${field}" must be a single line`,
    (field) => `Kentän "${field}" on oltava yksirivinen`,
  ),
  badAddress: say(
    "The email address must be a single address, such as name@example.org",
    "Anna yksi sähköpostiosoite, esimerkiksi nimi@example.org",
  ),
  badYears: say(
    "Years paid must be a list of four-digit whole numbers",
    "Maksettujen vuosien on oltava luettelo nelinumeroisia kokonaislukuja",
  ),
  badDate: say(
    (field: string) => `"${field}" must be a date such as 2025-12-31`,
    (field) => `Kentän "${field}" on oltava päivämäärä, esimerkiksi 2025-12-31`,
  ),
  notFound: say("There is no such member", "Jäsentä ei löydy"),
  duplicate: say(
    "There is already a member with this name and address",
    "Rekisterissä on jo jäsen, jolla on sama nimi ja osoite",
  ),
  numberTaken: say("Another member has this number", "Jäsennumero on jo toisella jäsenellä"),
  conflict: say(
    "Someone else has changed this member since you read it",
    "Joku muu on muuttanut jäsenen tietoja sillä välin",
  ),
  subjectFixed: say('"subject-id" cannot be changed', 'Kenttää "subject-id" ei voi muuttaa'),
  fieldNotAllowed: say(
    (field: string) => `You are not allowed to change "${field}"`,
    (field) => `Sinulla ei ole oikeutta muuttaa kenttää "${field}"`,
  ),
};

/** The labels of the standard fields. */
export const fields = {
  "fullname": say("Name", "Nimi"),
  "member-number": say("Member number", "Jäsennumero"),
  "primary-email": say("Email", "Sähköposti"),
  "phone": say("Phone", "Puhelin"),
  "address": say("Postal address", "Postiosoite"),
  "domicile": say("Domicile", "Kotipaikka"),
  "language": say("Language", "Kieli"),
  "member-type": say("Member type", "Jäsenlaji"),
  "fee-class": say("Fee class", "Maksuluokka"),
  "joined": say("Joined", "Liittynyt"),
  "left": say("Left", "Eronnut"),
  "years-paid": say("Years paid", "Maksetut vuodet"),
};
