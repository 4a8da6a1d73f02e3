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
};
