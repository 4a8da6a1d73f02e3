import { say } from "../say.ts";

export const joining = {
  // The applicant's pages
  title: say("Apply for membership", "Hae jäseneksi"),
  closed: say(
    "The association does not take applications on this site at the moment",
    "Yhdistys ei tällä hetkellä ota vastaan hakemuksia tällä sivustolla",
  ),
  fullname: say("Full name", "Koko nimi"),
  emailHint: say(
    "We will send a link here, with which you confirm the application.",
    "Lähetämme tähän osoitteeseen linkin, jolla vahvistat hakemuksen.",
  ),
  domicileHint: say("The municipality where you live.", "Kunta, jossa asut."),
  domicileMissing: say("Give the municipality where you live", "Anna kotikuntasi"),
  optional: say((label: string) => `${label} (optional)`, (label) => `${label} (vapaaehtoinen)`),
  message: say("Message", "Viesti"),
  privacy: say(
    "Only the association's admins see your application, and only once you have confirmed it.",
    "Hakemuksesi näkevät vain yhdistyksen ylläpitäjät, ja hekin vasta, kun olet vahvistanut sen.",
  ),
  send: say("Send the application", "Lähetä hakemus"),
  haveAccount: say("Already a member? Sign in", "Oletko jo jäsen? Kirjaudu sisään"),
  sent: say(
    (minutes: number) =>
      `We have sent you a link. Open it within ${minutes} minutes to confirm your application.`,
    (minutes) =>
      `Lähetimme sinulle linkin. Vahvista hakemuksesi avaamalla se ${minutes} minuutin kuluessa.`,
  ),
  sentHelp: say(
    "Nothing came? Look in your spam folder, or apply again and check the address.",
    "Eikö viestiä tullut? Katso roskapostista tai hae uudelleen ja tarkista osoite.",
  ),
  applyAgain: say("Apply again", "Hae uudelleen"),
  deadLinkHelp: say(
    "If you have confirmed your application already, there is nothing more to do. If not, fill in the form again to get a new link.",
    "Jos olet jo vahvistanut hakemuksesi, muuta ei tarvitse tehdä. Muuten saat uuden linkin täyttämällä lomakkeen uudelleen.",
  ),
  confirm: say("Confirm your application", "Vahvista hakemuksesi"),
  confirmIntro: say(
    "This is what the association will get.",
    "Nämä tiedot välitetään yhdistykselle.",
  ),
  thanksTitle: say("Thank you for applying", "Kiitos hakemuksestasi"),
  thanks: say(
    "The association has your application now, and will write to you once it has decided.",
    "Hakemuksesi on nyt yhdistyksellä, joka ottaa sinuun yhteyttä päätöksen jälkeen.",
  ),
  alreadyTitle: say("You are a member already", "Olet jo jäsen"),
  already: say(
    "The register has you under this name and address, so no application is needed.",
    "Olet rekisterissä tällä nimellä ja osoitteella, joten hakemusta ei tarvita.",
  ),

  // Mail
  greeting: say((name: string) => `Hello ${name},`, (name) => `Hei ${name},`),
  confirmSubject: say(
    (name: string) => `Confirm your application to ${name}`,
    (name) => `Vahvista jäsenhakemuksesi: ${name}`,
  ),
  confirmMail: say(
    (name: string) => `This address was given in an application to join ${name}.`,
    (name) => `Tämä osoite on annettu jäsenhakemuksessa yhdistykselle ${name}.`,
  ),
  confirmNote: say(
    (minutes: number) =>
      `The link works once, for ${minutes} minutes. If you did not apply, ignore this message, and the application is erased in a day.`,
    (minutes) =>
      `Linkki toimii kerran ja on voimassa ${minutes} minuuttia. Jos et hakenut jäseneksi, ohita tämä viesti, niin hakemus poistetaan vuorokauden kuluttua.`,
  ),
  arrivedSubject: say(
    (name: string) => `A new application to ${name}`,
    (name) => `Uusi jäsenhakemus: ${name}`,
  ),
  arrivedMail: say(
    "Someone has applied for membership, and is waiting for a decision.",
    "Uusi jäsenhakemus odottaa päätöstä.",
  ),
  review: say("Review the applications", "Käsittele hakemukset"),
  welcomeSubject: say(
    (name: string) => `Welcome to ${name}`,
    (name) => `Tervetuloa jäseneksi: ${name}`,
  ),
  welcomeMail: say(
    (name: string) => `Your application has been approved, and you are now a member of ${name}.`,
    (name) => `${name} on hyväksynyt hakemuksesi, ja olet nyt jäsen.`,
  ),
  welcomeNote: say(
    "Sign in with this address to see and update your details. You need no password.",
    "Kirjaudu tällä osoitteella, niin voit katsoa ja päivittää tietojasi. Salasanaa ei tarvita.",
  ),
  declinedSubject: say(
    (name: string) => `Your application to ${name}`,
    (name) => `Jäsenhakemuksesi: ${name}`,
  ),
  declinedMail: say(
    (name: string) =>
      `Thank you for your interest. Unfortunately ${name} has not approved your application.`,
    (name) => `Kiitos kiinnostuksestasi. Valitettavasti ${name} ei hyväksynyt hakemustasi.`,
  ),

  // The admins' pages
  notFound: say(
    "There is no such application: it may have been approved or erased already",
    "Hakemusta ei löydy: se on ehkä jo hyväksytty tai poistettu",
  ),
  pending: say("Waiting", "Odottaa"),
  declined: say("Declined", "Hylätty"),
  showPending: say("Waiting applications", "Odottavat hakemukset"),
  showDeclined: say("Declined applications", "Hylätyt hakemukset"),
  nonePending: say("No applications are waiting.", "Odottavia hakemuksia ei ole."),
  noneDeclined: say("There are no declined applications.", "Hylättyjä hakemuksia ei ole."),
  waiting: say(
    (count: number) =>
      count === 1 ? "1 application is waiting" : `${count} applications are waiting`,
    (count) => count === 1 ? "1 hakemus odottaa päätöstä" : `${count} hakemusta odottaa päätöstä`,
  ),
  formIsClosed: say("The join form is closed.", "Liittymislomake on suljettu."),
  formIsAt: say("The join form is open at", "Liittymislomake on auki osoitteessa"),
  formSettings: say("Set up the form", "Lomakkeen asetukset"),
  application: say("Application", "Hakemus"),
  applied: say("Applied", "Hakenut"),
  knownPerson: say(
    "The register has someone with this name and address. If they have left, approving makes them a member again, with their history.",
    "Rekisterissä on henkilö, jolla on sama nimi ja osoite. Jos hän on eronnut, hyväksyminen palauttaa hänet jäseneksi aiempine tietoineen.",
  ),
  openMember: say("See the member", "Katso jäsenen tiedot"),
  approve: say("Approve", "Hyväksy"),
  approveHelp: say(
    "The applicant becomes a member today, and gets a welcome mail.",
    "Hakijasta tulee jäsen tänään, ja hän saa tervetuloviestin.",
  ),
  approved: say(
    "Approved. A welcome mail is on its way.",
    "Hyväksytty. Tervetuloviesti on matkalla.",
  ),
  decline: say("Decline", "Hylkää"),
  declineHelp: say(
    "You can still approve a declined application, until it is erased.",
    "Hylätyn hakemuksen voi vielä hyväksyä, kunnes se poistetaan.",
  ),
  notify: say("Tell the applicant by email", "Ilmoita hakijalle sähköpostilla"),
  wasDeclined: say("The application has been declined.", "Hakemus on hylätty."),
  erase: say("Erase the application", "Poista hakemus"),
  eraseHelp: say(
    (name: string) => `The application of ${name} is erased for good. They are not told.`,
    (name) => `Hakemus (${name}) poistetaan pysyvästi. Hakijalle ei ilmoiteta.`,
  ),
  wasErased: say("The application has been erased.", "Hakemus on poistettu."),

  // Settings
  form: say("The join form", "Liittymislomake"),
  enable: say("Anyone may apply on the web", "Kuka tahansa voi hakea jäseneksi verkossa"),
  enableHint: say(
    "An applicant confirms their address, and an admin then approves or declines.",
    "Hakija vahvistaa osoitteensa, minkä jälkeen ylläpitäjä hyväksyy tai hylkää hakemuksen.",
  ),
  intro: say("Text above the form", "Teksti lomakkeen yläpuolella"),
  introHint: say(
    "For example who can join, the fee, and where your privacy notice is.",
    "Esimerkiksi kuka voi liittyä, jäsenmaksun suuruus ja mistä tietosuojaseloste löytyy.",
  ),
  welcome: say("Text in the welcome mail", "Teksti tervetuloviestissä"),
  welcomeHint: say(
    "Follows the news that the application was approved.",
    "Näytetään hyväksymisilmoituksen jälkeen.",
  ),
};
