import { say } from "../say.ts";

/** A member's own page. */
export const membership = {
  details: say("Details", "Tiedot"),
  edit: say("Change contact details", "Muuta yhteystietoja"),
  number: say((number: string) => `No. ${number}`, (number) => `Nro ${number}`),
  since: say((year: string) => `Member since ${year}`, (year) => `Jäsen vuodesta ${year}`),
  standing: say("Status", "Tila"),
  paid: say((year: number) => `${year} paid`, (year) => `${year} maksettu`),
  unpaid: say((year: number) => `${year} not paid`, (year) => `${year} maksamatta`),
  hasLeft: say("Has left", "Eronnut"),
  noYearsPaid: say("No fees have been recorded yet.", "Maksuja ei ole vielä kirjattu."),
  searchLabel: say("Name, address or number", "Nimi, osoite tai numero"),
  noMatches: say("No members match.", "Hakua vastaavia jäseniä ei ole."),
};
