import { say } from "../say.ts";

export const passkeys = {
  title: say("Passkeys", "Pääsyavaimet"),
  about: say(
    "A passkey signs you in with your device's fingerprint, face or PIN, or with a security key. A false site cannot trick it out of you.",
    "Pääsyavaimella kirjaudut laitteesi sormenjäljellä, kasvoilla tai PIN-koodilla tai suojausavaimella. Valesivusto ei voi huijata sitä sinulta.",
  ),
  count: say(
    (count: number) => count === 0 ? "You have none yet." : `You have ${count}.`,
    (count) => count === 0 ? "Sinulla ei ole vielä yhtään." : `Sinulla on niitä ${count}.`,
  ),
  manage: say("Manage passkeys", "Hallitse pääsyavaimia"),
  none: say("You have no passkey yet.", "Sinulla ei ole vielä pääsyavainta."),
  name: say("Name", "Nimi"),
  nameHint: say(
    'To tell it from your others, such as "Phone". It may be left blank.',
    'Erottaa sen muista, esimerkiksi "Puhelin". Voit jättää kentän tyhjäksi.',
  ),
  addedOn: say("Added", "Lisätty"),
  neverUsed: say("Not yet", "Ei vielä"),
  add: say("Add a passkey", "Lisää pääsyavain"),
  create: say("Create the passkey", "Luo pääsyavain"),
  added: say("The passkey has been added.", "Pääsyavain on lisätty."),
  addedNews: say(
    (name: string) => `The passkey "${name}" has been added to your account.`,
    (name) => `Tilillesi on lisätty pääsyavain "${name}".`,
  ),
  removeTitle: say(
    (name: string) => `Remove the passkey "${name}"?`,
    (name) => `Poistetaanko pääsyavain "${name}"?`,
  ),
  removeEffects: say(
    "It will no longer sign you in, and other devices that signed in with it are signed out.",
    "Sillä ei voi enää kirjautua, ja muut sillä kirjautuneet laitteet kirjataan ulos.",
  ),
  removed: say("The passkey has been removed.", "Pääsyavain on poistettu."),
  removedNews: say(
    (name: string) => `The passkey "${name}" has been removed from your account.`,
    (name) => `Tililtäsi on poistettu pääsyavain "${name}".`,
  ),

  signIn: say("Sign in with a passkey", "Kirjaudu pääsyavaimella"),
  signInIntro: say(
    "Your browser will ask which passkey to use.",
    "Selaimesi kysyy, mitä pääsyavainta käytetään.",
  ),
  use: say("Use my passkey", "Käytä pääsyavainta"),
  needsScript: say(
    "Passkeys need JavaScript, which is turned off in this browser.",
    "Pääsyavaimet tarvitsevat JavaScriptin, joka on tässä selaimessa pois käytöstä.",
  ),
  unsupported: say("This browser cannot use passkeys.", "Tämä selain ei tue pääsyavaimia."),
  notCompleted: say(
    "That did not go through. It may have been cancelled, or have taken too long. You can try again.",
    "Se ei onnistunut. Toiminto ehkä peruttiin tai se kesti liian kauan. Voit yrittää uudelleen.",
  ),
  alreadyOnDevice: say(
    "This device already has a passkey of yours.",
    "Tällä laitteella on jo pääsyavaimesi.",
  ),

  mustAdd: say(
    "The association requires a passkey of its staff. Add one to use your role.",
    "Yhdistys vaatii toimihenkilöiltä pääsyavaimen. Lisää se, jotta voit käyttää rooliasi.",
  ),
  mustUse: say(
    "The association requires a passkey of its staff. Sign in with yours to use your role.",
    "Yhdistys vaatii toimihenkilöiltä pääsyavaimen. Kirjaudu omallasi, jotta voit käyttää rooliasi.",
  ),
  lost: say(
    "If you have no working passkey, an admin can reset your sign-in, or the server's operator can give you a recovery link.",
    "Jos sinulla ei ole toimivaa pääsyavainta, ylläpitäjä voi nollata kirjautumisesi tai palvelimen hoitaja voi antaa sinulle palautuslinkin.",
  ),

  unavailable: say(
    (url: string) =>
      `Passkeys cannot be used at ${url}. They need a host name, not an IP address, and https unless the name is localhost. The server's operator sets the address with --url`,
    (url) =>
      `Pääsyavaimia ei voi käyttää osoitteessa ${url}. Ne tarvitsevat IP-osoitteen sijaan verkkotunnuksen sekä https:n, ellei nimi ole localhost. Palvelimen hoitaja asettaa osoitteen valitsimella --url`,
  ),
  refused: say(
    "The passkey was not accepted. It may have been removed, or the page was open too long",
    "Pääsyavainta ei hyväksytty. Se on ehkä poistettu, tai sivu oli auki liian kauan",
  ),
  proofNeeded: say(
    "Sign in with your passkey before you do this",
    "Kirjaudu ensin pääsyavaimellasi",
  ),
  staffOnly: say("Passkeys are for people with a staff role", "Pääsyavaimet ovat toimihenkilöille"),
  notFound: say("There is no such passkey", "Pääsyavainta ei löydy"),
  duplicate: say("This passkey has been added already", "Tämä pääsyavain on jo lisätty"),
  tooMany: say(
    (most: number) => `You can have at most ${most} passkeys: remove one first`,
    (most) => `Pääsyavaimia voi olla enintään ${most}: poista ensin jokin niistä`,
  ),
  lastOne: say(
    "Cannot remove your only passkey while one is required: add another first",
    "Ainoaa pääsyavainta ei voi poistaa, kun sellainen vaaditaan: lisää ensin toinen",
  ),
  useYoursFirst: say(
    "Add a passkey and sign in with it first, so that you do not lock yourself out",
    "Lisää ensin pääsyavain ja kirjaudu sillä, jotta et lukitse itseäsi ulos",
  ),
  noAdminHasOne: say(
    "Cannot require passkeys until an admin has added one",
    "Pääsyavaimia ei voi vaatia, ennen kuin joku ylläpitäjä on lisännyt sellaisen",
  ),

  staffTitle: say("Passkeys for staff", "Toimihenkilöiden pääsyavaimet"),
  staffHelp: say(
    "When passkeys are required, a staff member's mailbox or password is no longer enough to reach other members' data. Anyone who has none is asked to add one.",
    "Kun pääsyavain vaaditaan, toimihenkilön sähköposti tai salasana ei enää riitä muiden jäsenten tietoihin pääsemiseen. Jos pääsyavain puuttuu, sitä pyydetään lisäämään.",
  ),
  required: say("Required", "Vaaditaan"),
  optional: say("Optional", "Vapaaehtoinen"),
  role: say("Role", "Rooli"),
  noneYet: say("None yet", "Ei vielä"),
  noStaff: say("Nobody has a staff role.", "Kenelläkään ei ole toimihenkilön roolia."),
  beforeRequiring: say(
    "Before you can require passkeys, you must sign in with one yourself. That way you cannot lock yourself out.",
    "Ennen kuin voit vaatia pääsyavaimia, sinun on itse kirjauduttava sellaisella. Näin et voi lukita itseäsi ulos.",
  ),
  require: say("Require passkeys of all staff", "Vaadi pääsyavain kaikilta toimihenkilöiltä"),
  stopRequiring: say("Stop requiring passkeys", "Lopeta pääsyavaimen vaatiminen"),
  nowRequired: say("Staff now need a passkey.", "Toimihenkilöt tarvitsevat nyt pääsyavaimen."),
  nowOptional: say("Passkeys are no longer required.", "Pääsyavainta ei enää vaadita."),
};
