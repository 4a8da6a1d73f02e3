import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { toRf } from "../../lib/formats/bank/reference.ts";
import { listInvoices } from "../../lib/register/fees/api.ts";
import { Books, DAY_1, IBAN, YEAR } from "../fees/books.ts";
import { camtFile } from "../support/camt.ts";
import { adoptSession, browserTest, checkPage } from "../support/chromium.ts";
import { decodeSvg } from "../support/qr.ts";
import { TestRegister } from "../support/register.ts";

const MARKUP = "<b>x</b> Näyte";

browserTest(
  "the treasurer sets fees, bills, imports, decides, reminds and exports",
  async (newPage) => {
    await using site = await TestRegister.start();
    const treasurer = await site.person("treasurer", {
      fullname: "Raha Malli",
      "years-paid": [YEAR],
    });
    const elli = await site.admin.createMember({
      fullname: "Elli Esimerkki",
      "primary-email": "elli@example.org",
    });
    const onni = await site.admin.createMember({ fullname: "Onni Oppija", "fee-class": "Student" });
    await site.admin.createMember({ fullname: MARKUP, address: "Mallikatu 1\n00000 Turku" });
    await site.admin.createMember({ fullname: "Pia Myöhä", "primary-email": "pia@example.org" });
    const yearsOf = async ({ id }) => (await site.admin.getMember(id)).member["years-paid"];
    const page = await newPage();
    const follow = (name) => page.getByRole("link", { name, exact: true }).first().click();
    const press = (name) => page.getByRole("button", { name }).click();
    const see = (text) => page.getByText(text).first().waitFor();
    await adoptSession(page, treasurer.visitor);

    await page.goto(`${site.url}/fees`);
    await follow("Set the fees");
    await page.getByLabel("Account (IBAN)").fill("FI21 1234 5600 0007 86");
    await press("Save");
    await see("is not a valid IBAN");
    await page.getByLabel("Account (IBAN)").fill(IBAN);
    await press("Save");
    await see("Saved.");
    await page.getByLabel("Fee (€)").nth(0).fill("24");
    await page.getByLabel("Class 2").fill("Student");
    await page.getByLabel("Fee (€)").nth(1).fill("12,00");
    await press("Save");
    await see("Class 4");
    await checkPage(page, "fees-settings");

    await follow("Overview");
    await follow(`Bill ${YEAR}`);
    await see("€84.00");
    await checkPage(page, "fees-billing");
    await page.getByLabel("Due date").fill(DAY_1);
    await press("Send 4 invoices");
    await see("Invoices made: 4.");
    await checkPage(page, "fees-invoices");
    await follow(MARKUP);
    await page.getByLabel("Paid in cash").fill("4");
    await press("Record cash");
    await see("The cash payment is recorded.");
    await checkPage(page, "fees-invoice");

    const [{ reference }] = (await site.admin.call(listInvoices, { member: elli.id })).invoices;
    const statement = camtFile([[
      { date: DAY_1, amount: "24.00", reference, payer: "ESIMERKKI ELLI" },
      { date: DAY_1, amount: "12.00", payer: "OPPIJA ONNI", message: "Jäsenmaksu" },
      { date: DAY_1, amount: "500.00", payer: "&lt;i&gt;Säätiö", message: "Avustus" },
      { date: DAY_1, amount: "55.00", currency: "SEK", payer: "EXEMPEL ÅSA" },
    ]]);
    const upload = async (bytes) => {
      const file = { name: "statement.xml", mimeType: "text/xml", buffer: Buffer.from(bytes) };
      await page.getByLabel("File from the bank").setInputFiles(file);
      await press("Import");
    };
    await follow("Payments");
    await follow("Import a statement");
    await upload(statement.slice(0, -50));
    await page.getByRole("alert").waitFor();
    await upload(statement);
    await see("The file is imported.");
    await checkPage(page, "fees-import");
    assert.deepEqual(await yearsOf(elli), [YEAR]);

    await follow("3 payments wait for a decision.");
    await checkPage(page, "fees-waiting");
    await press("Assign to Onni Oppija");
    await see("The payment is assigned.");
    assert.deepEqual(await yearsOf(onni), [YEAR]);
    await follow("Decide");
    await page.getByLabel("Member or reference number").fill("pia");
    await press("Search");
    await page.getByLabel("Worth (€)").fill("5");
    await checkPage(page, "fees-payment");
    await press("Assign to Pia Myöhä");
    await see("<i>Säätiö");
    await follow("Decide");
    await press("Dismiss");
    await see("No payment waits for a decision.");

    await follow("Reminders");
    await see("Mallikatu 1");
    await checkPage(page, "fees-reminders");
    await press("Send the reminders");
    assert.match((await site.mailbox.take("pia@example.org", /muistutus/)).text, /Summa: 19,00/);

    await follow("Payments");
    await page.getByRole("row", { name: "ESIMERKKI ELLI" }).getByRole("link").first().click();
    await follow("Undo");
    await checkPage(page, "fees-undo");
    await press("Undo");
    await see("Undone.");
    assert.deepEqual(await yearsOf(elli), []);

    await follow("Overview");
    await see("€63.00");
    await checkPage(page, "fees-overview");
    await page.getByLabel("Purpose").fill("Annual audit");
    await page.getByLabel("Format").selectOption("csv");
    const [download] = await Promise.all([page.waitForEvent("download"), press("Download")]);
    assert.match(
      await Deno.readTextFile(await download.path()),
      /Onni Oppija;;Student;12,00;12,00/,
    );
  },
);

browserTest(
  "a member copies their invoice's details, and its QR code pays what remains",
  async (newPage) => {
    await using site = await TestRegister.start();
    const elli = await site.person("member", { fullname: "Elli Esimerkki", language: "fi" });
    const books = await Books.billed(site.admin);
    const reference = books.reference.Elli;
    await books.import([{ reference, amount: "10.00" }]);
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await newPage({ javaScriptEnabled: true, permissions });
    await adoptSession(page, elli.visitor);
    await page.goto(site.url);

    await page.getByRole("button", { name: /Kopioi.*Virtuaaliviivakoodi/ }).waitFor();
    await checkPage(page, "fees-own-invoice");
    await page.getByRole("button", { name: /Kopioi.*Virtuaaliviivakoodi/ }).click();
    await page.getByText("Kopioitu").waitFor();
    assert.equal(
      await page.evaluate("navigator.clipboard.readText()"),
      `4211234560000078500001400${reference.padStart(23, "0")}250103`,
    );
    const picture = await page.getByAltText("QR-koodi").getAttribute("src");
    assert.deepEqual(decodeSvg(decodeURIComponent(picture)).data.split("\n").slice(5), [
      "Example Society",
      IBAN.replaceAll(" ", ""),
      "EUR14.00",
      "",
      toRf(reference),
    ]);
  },
);

browserTest("the treasurer maps an unknown bank's table once", async (newPage) => {
  await using site = await TestRegister.start();
  const page = await newPage();
  await adoptSession(page, (await site.person("treasurer")).visitor);
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const choose = (about, label) =>
    page.getByLabel(`Read as: ${about}`, { exact: true }).selectOption({ label });
  const upload = async (day) => {
    const csv =
      `Date;Kwota;Name;Rodzaj\n2026-03-0${day};24,00;<b>Anna;P\n2026-03-0${day};5,00;Sklep;W\n`;
    await page.getByLabel("File from the bank").setInputFiles({
      name: "a.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(csv),
    });
    await press("Import");
  };
  await page.goto(`${site.url}/fees/payments/import`);
  await upload(1);
  await page.getByText("Which column has the amount?").waitFor();
  await choose("Kwota", "Amount");
  await press("Update the preview");
  await choose("Rodzaj", "Direction");
  await press("Update the preview");
  await checkPage(page, "fees-import-question");
  await choose("P", "Coming in");
  await choose("W", "Going out");
  await press("Update the preview");
  await page.getByRole("cell", { name: "€24.00" }).waitFor();
  await checkPage(page, "fees-import-preview");
  const books = new Books(site.admin);
  assert.deepEqual(await books.payments(), []);
  await press("Import");
  await upload(2);
  await page.getByText("2 payments").waitFor();
  assert.deepEqual((await books.payments()).map(({ payer }) => payer), ["<b>Anna", "<b>Anna"]);
});
