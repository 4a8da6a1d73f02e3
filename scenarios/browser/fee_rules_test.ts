import assert from "node:assert/strict";
import { addHousehold } from "../../lib/register/households/api.ts";
import { Books, IBAN } from "../fees/books.ts";
import { setFeeAccount } from "../../lib/register/fees/api.ts";
import { adoptSession, browserTest, checkPage } from "../support/chromium.ts";
import { TestRegister } from "../support/register.ts";

browserTest(
  "the treasurer runs a season with a family, corrects it, and takes it to the books",
  async (newPage) => {
    await using site = await TestRegister.start();
    const treasurer = await site.person("treasurer", {
      "fullname": "Raha Malli",
      "years-paid": [2024],
    });
    const payer = await site.person("member", { fullname: "Aino Malli" });
    const child = await site.admin.createMember({
      "fullname": "Helmi Malli",
      "birth-date": "2015-01-01",
    });
    const onni = await site.admin.createMember({ fullname: "Onni Oppija" });
    await site.admin.createMember({
      fullname: "Pia Myöhä",
      address: "Mallikatu 1, 00100 Helsinki",
    });
    await site.admin.call(addHousehold, { payer: payer.id, members: [child.id] });
    await site.admin.call(setFeeAccount, { iban: IBAN });
    const page = await newPage();
    const follow = (name) => page.getByRole("link", { name, exact: true }).first().click();
    const press = (name) => page.getByRole("button", { name }).click();
    const see = (text) => page.getByText(text).first().waitFor();
    await adoptSession(page, treasurer.visitor);

    await page.goto(`${site.url}/fees/settings?year=2024`);
    await page.getByLabel("The fee year starts in").selectOption("August");
    await press("Save");
    await see("Fee classes 2024–25");
    await page.getByLabel("Fee (€)").nth(0).fill("60");
    await page.getByRole("textbox", { name: "Class 2" }).fill("junior");
    await page.getByLabel("Fee (€)").nth(1).fill("30");
    await page.getByText("Classes by age").click();
    await page.getByLabel("To age").first().fill("17");
    await page.getByText("Households and new members").click();
    await page.getByLabel("The most that a household pays").fill("50");
    await press("Save");
    await see("cannot be below one fee");
    await page.getByLabel("The most that a household pays").fill("80");
    await press("Save");
    await see("Saved.");
    await checkPage(page, "fees-rules");

    await follow("Overview");
    await follow("Bill 2024–25");
    await see("1 invoice goes to a household's payer");
    await page.getByLabel("Due date").fill("2024-09-15");
    await press("Send 3 invoices");
    await see("Invoices made: 3.");
    const own = await newPage();
    await adoptSession(own, payer.visitor);
    await own.goto(site.url);
    await own.getByText("Household discount").waitFor();
    await checkPage(own, "fees-household-own");

    const books = new Books(site.admin);
    await books.list();
    await books.import([{ reference: books.reference.Aino, amount: "100.00" }, {
      reference: books.reference.Onni,
      amount: "29.50",
    }]);
    await site.admin.updateMember({ ...onni, member: { ...onni.member, "fee-class": "junior" } });
    await page.goto(`${site.url}/fees?year=2024`);
    await page.getByRole("listitem").filter({ hasText: "class has changed" }).getByRole("link")
      .click();
    await follow("Onni Oppija");
    await see('is now in "junior"');
    await page.getByLabel("New amount").fill("30");
    await page.getByLabel("Why").fill("Junior after all");
    await press("Change the amount");
    await see("Correction: Junior after all");
    await checkPage(page, "fees-corrections");
    await press("Write off the remaining €0.50");
    await see("Written off");

    await page.goto(`${site.url}/fees/payments?show=waiting`);
    await follow("Decide");
    await page.getByLabel("Amount (€)").fill("5");
    await checkPage(page, "fees-rest");
    await press("Record");
    await follow("Decide");
    await press("Keep as credit for Aino Malli");
    await see("Saved.");
    await own.reload();
    await own.getByText("€15.00 has been paid ahead").waitFor();

    await follow("Reminders");
    await follow("Stopped paying");
    await press("Send a last notice");
    await see("1 for you to print");
    await page.getByRole("link", { name: /Print/ }).waitFor();
    await checkPage(page, "fees-lapsed");
    await page.getByLabel("Day of the board's decision").fill("2025-06-01");
    await press("Mark as left");
    await see("Nobody has been unpaid for that long.");

    await follow("Books");
    for (
      const [label, number] of [["Bank", "1910"], ["Membership fees", "5000"], [
        "Donations",
        "5100",
      ]]
    ) {
      await page.getByLabel(label, { exact: true }).fill(number);
    }
    await press("Save");
    await page.getByLabel("From").fill("2024-08-01");
    await press("Show");
    await see("€109.50");
    await checkPage(page, "fees-books");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      follow("Download: Kitsas"),
    ]);
    assert.match(await Deno.readTextFile(await download.path()), /^03.01.2025;5,00;1910;5100;/m);
  },
);
