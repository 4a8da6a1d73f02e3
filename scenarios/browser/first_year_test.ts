/** The manual's "A club's year", by links and buttons alone. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { issueSetupLink } from "../../lib/register/operator/first_admin.ts";
import { browserTest, checkPage, signInWithBrowser } from "../support/chromium.ts";
import { TestRegister } from "../support/register.ts";

const YEAR = new Date().getFullYear();

const MEMBERS = `Etunimi;Sukunimi;Sähköposti;Osoite;Syntymäaika
Elli;Esimerkki;elli@example.org;Mallikatu 1, 00000 Turku;3.4.1980
Onni;Esimerkki;;Mallikatu 1, 00000 Turku;5.6.${YEAR - 10}
Tauno;Testinen;tauno@example.org;Koetie 2, 00000 Oulu;1.1.1970
`;

browserTest("a small club lives its first year in the browser", async (newPage) => {
  await using site = await TestRegister.start();
  const page = await newPage();
  const follow = (name) => page.getByRole("link", { name, exact: true }).first().click();
  const press = (name) => page.getByRole("button", { name }).first().click();
  const fill = (label, text) => page.getByLabel(label).first().fill(text);
  const see = (text) => page.getByText(text).first().waitFor();
  const upload = (label, text) =>
    page.getByLabel(label).setInputFiles({
      name: "file.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(text),
    });

  await page.goto(await issueSetupLink(site.register));
  await fill("Name of the association", "Example Rowers");
  await fill("Your name", "Aino Malli");
  await fill("Your email address", "aino@example.org");
  await page.keyboard.press("Enter");
  await see("No mail server is connected");

  await follow("Import your members");
  await upload("Member file", MEMBERS);
  await press("Preview the import");
  await see("turn on the date of birth");
  const preview = page.url();
  await follow("Settings");
  await follow("Fields");
  await press("Turn on the date of birth");
  await page.goto(preview);
  await see("Date of birth: 1980-04-03");
  await press("Import 3 members");
  await follow("See the members");

  await follow("Households");
  await follow("Make a household: Elli Esimerkki");
  await press("Save");
  await follow("Add someone new to the register");
  await fill("Name", "Helmi Esimerkki");
  assert.equal(await page.getByLabel("Postal address").inputValue(), "Mallikatu 1, 00000 Turku");
  await press("Add a member");
  await page.getByRole("row", { name: "Helmi Esimerkki" }).waitFor();
  await checkPage(page, "year-household");

  await follow("Fees");
  await follow("Set the fees");
  await fill("Account (IBAN)", "FI21 1234 5600 0007 85");
  await fill("Fee (€)", "24");
  await press("Save");
  await follow(`Bill ${YEAR}`);
  await press("Send 3 invoices");
  const invoice = await site.mailbox.take("elli@example.org");
  assert.match(invoice.text, /72\.00/);
  const [, reference] = /Reference number: ([\d ]+)/.exec(invoice.text);

  await follow("Import a statement");
  await upload(
    "File from the bank",
    `Kirjauspäivä;Määrä;Maksaja;Viite\n02.01.${YEAR};72,00;ESIMERKKI ELLI;${reference}\n`,
  );
  await press("Import");
  await see("The file is imported.");

  await follow("Dashboard");
  await follow(`Not paid for ${YEAR}: 2`);
  await follow("Write to them");
  await fill("Subject", "Your fee");
  await fill(/^Text/, "Dear {name}, your fee has not come.");
  await press("Save and preview");
  await press("Send 2 messages");
  assert.match((await site.mailbox.take("tauno@example.org", /Your fee/)).text, /Dear Tauno/);
  await site.mailSent();
  assert.equal((await site.mailbox.all("elli@example.org")).length, 1);

  await follow("Meetings");
  await follow("Add a meeting");
  await fill("Name", "Annual meeting");
  await fill(/^Time/, `${YEAR}-12-31T23:00`);
  await fill("Place", "Boathouse");
  await fill("Year that voters must have paid", String(YEAR));
  await fill("Least age", "15");
  await press("Save");
  await follow("Send the notice");
  await press("Send the notice");
  await site.mailbox.take("tauno@example.org", /Annual meeting/);
  await follow("Fix the roll");
  await checkPage(page, "year-roll");
  await see("Members with a vote: 1.");
  await press("Fix the roll");
  await follow("Roll and check-in");
  await press("Check in: Elli Esimerkki");
  await follow("Votes");
  await fill("Question", "The accounts");
  await press("Open the vote");

  const phone = await newPage();
  await signInWithBrowser(phone, site.url, site.mailbox, "elli@example.org");
  await phone.getByRole("link", { name: "Annual meeting", exact: true }).click();
  await phone.getByLabel("For", { exact: true }).check();
  await phone.getByRole("button", { name: "Cast the ballot" }).click();
  await phone.locator("code").waitFor();
  await press("Close and count");
  await see("Carried");
});
