import assert from "node:assert/strict";
import { MINUTE } from "../../lib/base/time.ts";
import { changeSite } from "../../lib/register/sign_in/api.ts";
import { Books } from "../fees/books.ts";
import { adoptSession, browserTest, checkPage } from "../support/chromium.ts";
import { TestRegister } from "../support/register.ts";
import { startWebSite } from "../support/web_site.ts";

const ADDRESS = "elli@example.org";
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const see = (page, text) => page.getByText(text).first().waitFor();

async function askForLink(page, site) {
  await page.locator("input[name=email]").fill(ADDRESS);
  await page.keyboard.press("Enter");
  await page.waitForURL(/\/sign-in\/sent/);
  return await site.mailbox.take(ADDRESS);
}

for (const hostname of ["127.0.0.1", "::1"]) {
  browserTest(
    `a member arrives through a callback at ${hostname} that redirects on, and signs out`,
    async (newPage) => {
      await using site = await TestRegister.start();
      await using wiki = await startWebSite(site, hostname);
      await site.admin.createMember({ fullname: "Elli Esimerkki", "primary-email": ADDRESS });
      const page = await newPage();
      const answer = await page.goto(`${wiki.origin}/?login_hint=${ADDRESS}&ui_locales=sv`);
      assert.match(answer.headers()["content-security-policy"], /form-action 'self'$/);
      assert.equal(await page.getByLabel("E-postadress").inputValue(), ADDRESS);
      await page.goto(wiki.origin);
      await page.goto((await askForLink(page, site)).link);
      await press(page, "Sign in");
      await see(page, "You are signed in as Elli Esimerkki.");
      await press(page, "Allow");
      await see(page, "Welcome Elli Esimerkki");

      await page.goto(`${wiki.origin}/?prompt=select_account`);
      await page.getByRole("link", { name: "Sign in as someone else" }).click();
      await page.goto((await askForLink(page, site)).link);
      await press(page, "Sign in");
      await see(page, "Welcome Elli Esimerkki");

      await page.goto(wiki.origin + (hostname === "::1" ? "/logout" : "/logout?unproven"));
      if (hostname !== "::1") {
        await checkPage(page, "site-sign-out");
        await press(page, "Sign out");
      }
      await see(page, "Goodbye s1");
      await page.goto(wiki.origin);
      assert.match(page.url(), /\/sign-in\?/);
    },
  );
}

browserTest("a link that is late, or opens in another browser, strands nobody", async (newPage) => {
  await using site = await TestRegister.start();
  await using wiki = await startWebSite(site);
  await site.admin.createMember({ fullname: "Elli Esimerkki", "primary-email": ADDRESS });
  const [first, mailApp] = [await newPage(), await newPage()];
  await first.goto(wiki.origin);
  const late = await askForLink(first, site);
  site.passTime(11 * MINUTE);
  await first.goto(late.link);
  await first.getByRole("link", { name: "Ask for a new link" }).click();
  const { link, text } = await askForLink(first, site);

  await mailApp.goto(link);
  await press(mailApp, "Sign in");
  await see(mailApp, "in another browser");
  await checkPage(mailApp, "site-other-browser");
  await mailApp.getByRole("link", { name: "Go on to Wiki" }).click();
  await checkPage(mailApp, "site-consent");
  await press(mailApp, "Allow");
  await see(mailApp, "Welcome Elli Esimerkki");

  await checkPage(first, "site-code");
  await first.getByLabel("Code").fill(/^\d{4} \d{4}$/m.exec(text)[0]);
  await press(first, "Sign in");
  await see(first, "Welcome Elli Esimerkki");
});

browserTest("a site for those who have paid shows the others their invoice", async (newPage) => {
  await using site = await TestRegister.start();
  await using wiki = await startWebSite(site);
  await site.admin.call(changeSite, { id: wiki.id, paidOnly: true });
  const { visitor } = await site.person();
  await Books.billed(site.admin);
  const page = await newPage();
  await adoptSession(page, visitor);
  await page.goto(wiki.origin);
  await see(page, "Wiki is open only to members whose fee");
  await see(page, "€24.00");
  await checkPage(page, "site-fee-needed");
});
