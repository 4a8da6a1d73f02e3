import { say } from "../say.ts";

/** A member's own account, and what admins do about sessions and keys. */
export const account = {
  contactTitle: say("Contact details", "Yhteystiedot"),
  contactHelp: say(
    "To change your name or anything else, contact the association.",
    "Jos haluat muuttaa nimeäsi tai muita tietoja, ota yhteyttä yhdistykseen.",
  ),
  domicileHint: say("Your home municipality", "Kotikuntasi"),
  languageHint: say("For these pages and for mail", "Näiden sivujen ja sähköpostien kieli"),
  browserLanguage: say("Same as my browser", "Sama kuin selaimessa"),

  changeAddress: say("Change email address", "Vaihda sähköpostiosoite"),
  newAddress: say("New email address", "Uusi sähköpostiosoite"),
  addressIntro: say(
    (address: string) =>
      `We will send a link to the new address. Until you confirm it, your address stays ${address}.`,
    (address) =>
      `Lähetämme uuteen osoitteeseen linkin. Osoitteenasi pysyy ${address}, kunnes vahvistat uuden.`,
  ),
  sendLink: say("Send the link", "Lähetä linkki"),
  sameAddress: say("That is your address already", "Tämä on jo osoitteesi"),
  linkSent: say(
    (minutes: number) =>
      `A link is on its way to the new address. Open it within ${minutes} minutes.`,
    (minutes) => `Linkki on matkalla uuteen osoitteeseen. Avaa se ${minutes} minuutin kuluessa.`,
  ),
  pendingAddress: say(
    (address: string) => `Waiting for you to open the link sent to ${address}.`,
    (address) => `Odotamme, että avaat osoitteeseen ${address} lähetetyn linkin.`,
  ),
  cancelChange: say("Cancel the change", "Peru vaihto"),
  changeCancelled: say("Your address stays as it is.", "Osoitteesi pysyy ennallaan."),
  confirmSubject: say(
    (name: string) => `Confirm your new address for ${name}`,
    (name) => `Vahvista uusi osoitteesi: ${name}`,
  ),
  confirmIntro: say(
    (name: string) =>
      `A member of ${name} has asked to use this address in its membership register.`,
    (name) =>
      `Yhdistyksen ${name} jäsen on pyytänyt ottaa tämän osoitteen käyttöön jäsenrekisterissä.`,
  ),
  confirmAddress: say("Confirm the new address", "Vahvista uusi osoite"),
  confirmQuestion: say(
    (address: string) => `Confirm only if you asked for ${address} to be your address.`,
    (address) => `Vahvista vain, jos olet itse pyytänyt osoitteeksesi ${address}.`,
  ),
  confirmEffects: say(
    "You will be signed out everywhere, and your password, if you have one, is removed.",
    "Sinut kirjataan ulos kaikilta laitteilta, ja mahdollinen salasanasi poistetaan.",
  ),
  addressConfirmed: say(
    "Your address has been changed. Sign in with the new one.",
    "Osoitteesi on vaihdettu. Kirjaudu sisään uudella osoitteella.",
  ),
  addressUnusable: say(
    "This address cannot be used for your membership: choose another, or contact the association",
    "Tätä osoitetta ei voi liittää jäsenyyteesi: valitse toinen tai ota yhteyttä yhdistykseen",
  ),

  hasPassword: say(
    "You can sign in with a password or an emailed link.",
    "Voit kirjautua salasanalla tai sähköpostiin tulevalla linkillä.",
  ),
  noPassword: say(
    "You have none, and need none: an emailed link signs you in.",
    "Sinulla ei ole salasanaa, etkä tarvitse sitä: voit kirjautua sähköpostiin tulevalla linkillä.",
  ),
  setPassword: say("Set a password", "Aseta salasana"),
  changePassword: say("Change password", "Vaihda salasana"),
  removePassword: say("Remove password", "Poista salasana"),
  newPassword: say("New password", "Uusi salasana"),
  repeatPassword: say("The same again", "Sama uudelleen"),
  passwordHint: say(
    (min: number) => `At least ${min} characters. A few unrelated words make a good one.`,
    (min) => `Vähintään ${min} merkkiä. Muutama toisiinsa liittymätön sana on hyvä salasana.`,
  ),
  passwordsDiffer: say("The two passwords are not the same", "Salasanat eivät ole samat"),
  othersEnd: say("Your other devices will be signed out.", "Muut laitteesi kirjataan ulos."),
  linkRemains: say(
    "You can still sign in with an emailed link.",
    "Voit edelleen kirjautua sähköpostiin tulevalla linkillä.",
  ),
  passwordSet: say("Your new password is now in use.", "Uusi salasanasi on nyt käytössä."),
  passwordRemoved: say("Your password has been removed.", "Salasanasi on poistettu."),

  sessionsTitle: say("Where you are signed in", "Missä olet kirjautuneena"),
  device: say("Device", "Laite"),
  thisDevice: say("This device", "Tämä laite"),
  unknownDevice: say("Unknown device", "Tuntematon laite"),
  method: say("Signed in with", "Kirjautumistapa"),
  link: say("Emailed link", "Sähköpostilinkki"),
  password: say("Password", "Salasana"),
  passkey: say("Passkey", "Pääsyavain"),
  setup: say("Set-up link", "Käyttöönottolinkki"),
  recovery: say("Recovery link", "Palautuslinkki"),
  signedIn: say("Since", "Alkaen"),
  lastUsed: say("Last used", "Viimeksi käytetty"),
  endSession: say("End", "Lopeta"),
  endOthers: say("Sign out all other devices", "Kirjaa muut laitteet ulos"),
  sessionEnded: say("That device has been signed out.", "Laite on kirjattu ulos."),
  othersEnded: say("Your other devices have been signed out.", "Muut laitteesi on kirjattu ulos."),
  noSuchSession: say("That session has already ended", "Istunto on jo päättynyt"),

  consentsTitle: say("Sites that you have allowed", "Sallimasi palvelut"),
  noConsents: say(
    "You have not signed in to any other site with your membership.",
    "Et ole kirjautunut jäsenyydelläsi muihin palveluihin.",
  ),
  site: say("Site", "Palvelu"),
  allowedTo: say("It may", "Se saa"),
  withdraw: say("Withdraw", "Peru lupa"),
  withdrawn: say(
    "The site's access has ended. It keeps what it has already been told.",
    "Palvelun lupa on peruttu. Sille jäävät tiedot, jotka se on jo saanut.",
  ),

  leaving: say("Leaving the association", "Yhdistyksestä eroaminen"),
  leavingHelp: say("You can resign at any time.", "Voit erota yhdistyksestä milloin tahansa."),
  resign: say("Resign", "Eroa yhdistyksestä"),
  resignTitle: say(
    (name: string) => `Resign from ${name}?`,
    (name) => `Eroatko yhdistyksestä ${name}?`,
  ),
  resignEffects: say(
    "Your membership ends today. You can still sign in here and see your data, until the association erases it.",
    "Jäsenyytesi päättyy tänään. Voit yhä kirjautua tänne ja nähdä tietosi, kunnes yhdistys poistaa ne.",
  ),
  resignRole: say(
    (role: string) => `You also lose your role: ${role}.`,
    (role) => `Menetät samalla roolisi: ${role}.`,
  ),
  resignConfirm: say("Yes, end my membership", "Kyllä, päätä jäsenyyteni"),
  resigned: say(
    "You have resigned, and your membership has ended.",
    "Olet eronnut yhdistyksestä, ja jäsenyytesi on päättynyt.",
  ),
  leftOn: say(
    (day: string) => `Your membership ended on ${day}.`,
    (day) => `Jäsenyytesi päättyi ${day}.`,
  ),
  alreadyLeft: say("Your membership has already ended", "Jäsenyytesi on jo päättynyt"),

  noticeSubject: say(
    (name: string) => `A change to your account at ${name}`,
    (name) => `Muutos tiliisi: ${name}`,
  ),
  greeting: say((name: string) => `Hello ${name},`, (name) => `Hei ${name},`),
  noticeNote: say(
    "If you did not expect this, contact the association at once.",
    "Jos tämä tuli yllätyksenä, ota heti yhteyttä yhdistykseen.",
  ),
  addressChanged: say(
    (address: string) =>
      `Your email address has been changed to ${address}. This address no longer signs you in.`,
    (address) =>
      `Sähköpostiosoitteeksesi on vaihdettu ${address}. Tällä osoitteella et voi enää kirjautua.`,
  ),
  wasReset: say(
    "An admin has signed you out everywhere, and removed your password and passkeys. Sign in with an emailed link.",
    "Ylläpitäjä on kirjannut sinut ulos kaikkialta ja poistanut salasanasi ja pääsyavaimesi. Kirjaudu sähköpostiin tulevalla linkillä.",
  ),
  wasRecovered: say(
    "A recovery link from the server's operator has been used to sign in as you. Your password and passkeys have been removed.",
    "Tilillesi on kirjauduttu palvelimen hoitajan antamalla palautuslinkillä. Salasanasi ja pääsyavaimesi on poistettu.",
  ),

  recoverTitle: say("Recover your account", "Palauta tilisi"),
  recoverEffects: say(
    "Your password and passkeys will be removed, and your other devices signed out. You can then add a new passkey.",
    "Salasanasi ja pääsyavaimesi poistetaan ja muut laitteesi kirjataan ulos. Sen jälkeen voit lisätä uuden pääsyavaimen.",
  ),
  recover: say("Recover and sign in", "Palauta ja kirjaudu"),

  endSessionsOf: say("Sign out everywhere", "Kirjaa ulos kaikkialta"),
  memberSessions: say("A member's sessions", "Jäsenen istunnot"),
  memberSessionsHelp: say(
    "If a member has lost a device, or someone else has got into their account, sign them out everywhere.",
    "Jos jäsen on kadottanut laitteensa tai joku muu on päässyt hänen tililleen, kirjaa hänet ulos kaikkialta.",
  ),
  whichMember: say("Name, email or member number", "Nimi, sähköposti tai jäsennumero"),
  noMatches: say("No member matches.", "Hakua vastaavia jäseniä ei ole."),
  endSessionsTitle: say(
    (name: string) => `Sign ${name} out everywhere?`,
    (name) => `Kirjataanko ${name} ulos kaikkialta?`,
  ),
  endSessionsEffects: say(
    "All their sessions end at once, and the access that other sites have in their name. They can sign in again.",
    "Kaikki hänen istuntonsa ja muille palveluille annetut pääsyt päättyvät heti. Hän voi kirjautua uudelleen.",
  ),
  reset: say("Also remove their password and passkeys", "Poista myös salasana ja pääsyavaimet"),
  resetHint: say(
    "For when one is lost or stolen. Make sure that their mailbox is still theirs alone.",
    "Valitse, jos jokin niistä on kadonnut tai varastettu. Varmista, ettei kukaan muu pääse hänen sähköpostiinsa.",
  ),
  sessionsEnded: say(
    (count: number) => `Signed out. Sessions ended: ${count}.`,
    (count) => `Kirjattu ulos. Päättyneitä istuntoja: ${count}.`,
  ),

  keysTitle: say("Signing keys", "Allekirjoitusavaimet"),
  keysHelp: say(
    "The register signs its tokens with a key. Changing it signs nobody out: the old key is kept until its tokens have expired.",
    "Rekisteri allekirjoittaa käyttöoikeustunnisteet avaimella. Vaihto ei kirjaa ketään ulos: vanha avain säilyy, kunnes sen tunnisteet ovat vanhentuneet.",
  ),
  key: say("Key", "Avain"),
  made: say("Made", "Luotu"),
  state: say("State", "Tila"),
  inUse: say("In use", "Käytössä"),
  keptUntil: say((time: string) => `Kept until ${time}`, (time) => `Säilyy ${time} asti`),
  rotate: say("Change the key", "Vaihda avain"),
  rotated: say("A new key is now in use.", "Uusi avain on nyt käytössä."),
};
