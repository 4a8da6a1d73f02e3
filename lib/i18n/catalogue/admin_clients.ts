import { say } from "../say.ts";

export const adminClients = {
  signInClients: say("Sites that members sign in to", "Sivustot, joihin jäsenet kirjautuvat"),
  signInClientsHelp: say(
    "Your wiki or forum can let current members in with OpenID Connect. Each member is asked first.",
    "Wiki tai keskustelupalsta voi päästää nykyiset jäsenet sisään OpenID Connectilla. Jäseneltä kysytään ensin lupa.",
  ),
  signInAdd: say("Add a site", "Lisää sivusto"),
  apiClients: say("API clients", "Rajapintaa käyttävät sovellukset"),
  apiClientsHelp: say(
    "Programs that use the register by themselves, such as effitool or a newsletter script.",
    "Ohjelmat, jotka käyttävät rekisteriä itsenäisesti, kuten effitool tai uutiskirjeen lähettäjä.",
  ),
  apiAdd: say("Add an API client", "Lisää rajapintasovellus"),
  muckClients: say("Muck clients", "Muck-sovellukset"),
  muckClientsHelp: say(
    "Programs that keep their own data in a separate Muck store. They cannot reach your members.",
    "Ohjelmat, jotka säilyttävät omia tietojaan erillisessä Muck-varastossa. Ne eivät pääse jäsentietoihin.",
  ),
  muckAdd: say("Add a Muck client", "Lisää Muck-sovellus"),

  clientId: say("Client ID", "Tunnus (client ID)"),
  clientIdHint: say(
    "A short name, such as wiki or newsletter.",
    "Lyhyt nimi, esimerkiksi wiki tai uutiskirje.",
  ),
  badClientId: say(
    "A client ID starts with a letter or a digit, and has at most 64 of: a-z, A-Z, 0-9, dot, hyphen and underscore",
    "Tunnus alkaa kirjaimella tai numerolla, ja siinä on enintään 64 merkkiä: a-z, A-Z, 0-9, piste, yhdysmerkki tai alaviiva",
  ),
  clientName: say("Name", "Nimi"),
  clientNameHint: say(
    "What members see when they are asked to consent.",
    "Näytetään jäsenelle, kun häneltä kysytään lupaa.",
  ),
  site: say("Site", "Sivusto"),
  redirectUris: say("Redirect URIs", "Paluuosoitteet (redirect URI)"),
  redirectUrisHint: say(
    "One on each line, exactly as the site gives them, such as https://wiki.example.org/callback.",
    "Yksi kullekin riville täsmälleen sivuston ilmoittamassa muodossa, esimerkiksi https://wiki.example.org/callback.",
  ),
  withoutPkce: say("The site cannot use PKCE", "Sivusto ei tue PKCE:tä"),
  withoutPkceHint: say(
    "Tick this only if signing in fails without it.",
    "Valitse vain, jos kirjautuminen ei muuten onnistu.",
  ),
  publicClient: say("It runs on members' own devices", "Sovellus toimii jäsenen omalla laitteella"),
  publicClientHint: say("Such an app gets no secret.", "Tällainen sovellus ei saa salaisuutta."),
  audience: say("Audience", "Kohde (audience)"),
  audienceHint: say(
    "The name that the Muck was started with, in --audience.",
    "Nimi, joka annettiin Muckille käynnistettäessä valitsimella --audience.",
  ),
  reservedAudience: say(
    "This audience is the register's own: give a Muck another",
    "Tämä kohde on varattu rekisterille: anna Muckille jokin muu",
  ),
  createMuck: say("Add resources", "Lisätä resursseja"),
  showMuck: say("Read resources", "Lukea resursseja"),
  updateMuck: say("Change resources", "Muuttaa resursseja"),
  deleteMuck: say("Delete resources", "Poistaa resursseja"),
  superMuck: say("Reach the resources of others too", "Käsitellä myös muiden resursseja"),
  addClient: say("Add", "Lisää"),

  clientAdded: say((id: string) => `Added ${id}`, (id) => `Sovellus ${id} on lisätty`),
  secretOnce: say(
    "Copy the secret now. It is not kept, and cannot be shown again.",
    "Kopioi salaisuus nyt. Sitä ei tallenneta, eikä sitä voi näyttää uudelleen.",
  ),
  secretLost: say(
    "The secret was shown only once. If it is lost or has leaked, remove the client and add it again.",
    "Salaisuus näytettiin vain kerran. Jos se on kadonnut tai vuotanut, poista sovellus ja lisää se uudelleen.",
  ),
  mayDo: say("What it may do", "Mitä sovellus saa tehdä"),
  connection: say("Settings for the other end", "Sovellukseen kopioitavat asetukset"),
  clientSecret: say("Client secret", "Salaisuus (client secret)"),
  issuer: say("Issuer URL", "Myöntäjän osoite (issuer)"),
  discovery: say("Discovery URL", "Määritysten osoite (discovery)"),
  signInScopes: say("Scopes", "Pyydettävät oikeudet (scope)"),
  tokenUrl: say("Token URL", "Token-osoite"),
  keySet: say("Key set URL", "Avainten osoite (JWKS)"),

  removeClientTitle: say((id: string) => `Remove ${id}?`, (id) => `Poistetaanko ${id}?`),
  removeClientHelp: say(
    "It can get no more tokens, the register refuses those that it has, and members' consents to it are forgotten.",
    "Sovellus ei saa uusia käyttöoikeuksia, rekisteri hylkää sen nykyiset, ja jäsenten sille antamat luvat poistetaan.",
  ),
  removingEffitool: say(
    "This is the client that effitool uses on the server.",
    "Palvelimella ajettava effitool käyttää tätä sovellusta.",
  ),
  clientRemoved: say("The client has been removed.", "Sovellus on poistettu."),
};
