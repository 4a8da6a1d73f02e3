import { say } from "../say.ts";

export const adminRoles = {
  role: say("Role", "Rooli"),
  changeRole: say("Change role", "Vaihda rooli"),
  roleTitle: say((name: string) => `Role of ${name}`, (name) => `Rooli: ${name}`),
  staff: say("People with a role", "Toimihenkilöt"),
  noStaff: say("Nobody has a role yet.", "Kenelläkään ei ole vielä roolia."),
  giveRole: say("Give someone a role", "Anna rooli"),
  giveRoleHelp: say(
    "Find the member first. They need an email address that no other member has.",
    "Hae ensin jäsen. Hän tarvitsee sähköpostiosoitteen, jota ei ole muilla jäsenillä.",
  ),
  moreMatch: say("More members match: narrow the search.", "Osumia on enemmänkin: tarkenna hakua."),
  whatRolesAllow: say("What each role allows", "Mitä roolit sallivat"),
  memberHelp: say("Sees only their own data", "Näkee vain omat tietonsa"),
  auditorHelp: say(
    "Reads and exports members, and reads fees and the access log",
    "Lukee ja vie jäsentietoja sekä lukee maksuja ja käyttölokia",
  ),
  treasurerHelp: say(
    "Reads and exports members, bills fees and records payments",
    "Lukee ja vie jäsentietoja, laskuttaa ja kirjaa maksuja",
  ),
  adminHelp: say(
    "Does everything, including settings and roles",
    "Voi tehdä kaiken, myös muuttaa asetuksia ja rooleja",
  ),
  noRole: say("No role: only the operations ticked below", "Ei roolia: vain alla valitut oikeudet"),
  limit: say("Allow only some operations", "Salli vain osa oikeuksista"),
  limitedTo: say("limited to", "vain oikeudet"),
  operations: say("Operations", "Oikeudet"),
  operationsHint: say(
    'Tick none to allow all that the role has. The web pages need "show".',
    'Jos et valitse mitään, kaikki roolin oikeudet sallitaan. Verkkosivut tarvitsevat oikeuden "show".',
  ),
  ownRole: say(
    "This is your own role. Only another admin can give back what you give up.",
    "Tämä on oma roolisi. Vain toinen ylläpitäjä voi palauttaa oikeudet, joista luovut.",
  ),
  roleEffect: say(
    "The change takes effect at once. A member who gets their first role is signed out and loses any password, and signs in again with an emailed link.",
    "Muutos tulee voimaan heti. Ensimmäisen roolinsa saava jäsen kirjataan ulos ja hänen salasanansa poistetaan, minkä jälkeen hän kirjautuu sähköpostilinkillä.",
  ),
  manageNeeds: say(
    'A person who has the operation "manage" also needs "show" and "super"',
    'Henkilö, jolla on oikeus "manage", tarvitsee myös oikeudet "show" ja "super"',
  ),
  scopeNotOfRole: say(
    (scope: string, role: string) => `The role "${role}" does not have the operation "${scope}"`,
    (scope, role) => `Roolilla "${role}" ei ole oikeutta "${scope}"`,
  ),
};
