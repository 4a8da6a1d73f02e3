import assert from "node:assert/strict";
import { adoptSession, browserTest, checkPage, signInWithBrowser } from "../support/chromium.ts";
import { TestRegister } from "../support/register.ts";
import { RelyingParty } from "../support/relying_party.ts";

browserTest("a member runs their account without JavaScript, and resigns", async (newPage) => {
  await using site = await TestRegister.start();
  const elli = await site.person("member", { fullname: "Elli <b>x</b>", domicile: "Turku" });
  const wiki = await RelyingParty.register(site.url, site.admin, {
    id: "wiki",
    name: "<b>Wiki</b>",
  });
  await wiki.tokensOf(elli.visitor, { scope: "openid profile email" });
  const page = await newPage();
  const press = (role, name) => page.getByRole(role, { name }).press("Enter");
  const told = (text) => page.getByRole("status").getByText(text).waitFor();
  await signInWithBrowser(page, `${site.url}/account`, site.mailbox, elli.address);

  await page.getByLabel("Phone").fill("+358 40 123 4567");
  await page.keyboard.press("Enter");
  await told("Saved.");
  await checkPage(page, "account");
  await press("button", "Withdraw <b>Wiki</b>");
  await told("The site's access has ended");
  await press("button", "Sign out all other devices");
  await told("Your other devices have been signed out");

  await press("link", "Change email address");
  await page.getByLabel("New email address").fill("elli@example.net");
  await checkPage(page, "account-address");
  await page.keyboard.press("Enter");
  await told("A link is on its way");
  await checkPage(page, "account-pending");

  await press("link", "Set a password");
  await page.getByLabel("New password").fill("four unrelated words here");
  await page.getByLabel("The same again").fill("four unrelated words there");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").waitFor();
  await checkPage(page, "account-password");
  await page.goto(`${site.url}/account/password/remove`);
  await checkPage(page, "account-password-remove");

  await page.goto((await site.mailbox.take("elli@example.net")).link);
  await checkPage(page, "account-address-confirm");
  await press("button", "Confirm the new address");
  await told("Your address has been changed");
  await signInWithBrowser(page, `${site.url}/account`, site.mailbox, "elli@example.net");
  await page.getByLabel("Language").selectOption("fi");
  await press("button", "Save");
  await told("Tallennettu.");
  await press("link", "Eroa yhdistyksestä");
  await page.waitForURL(/resign/);
  await checkPage(page, "account-resign");
  await press("button", "Kyllä, päätä jäsenyyteni");
  await told("Olet eronnut");
  await checkPage(page, "account-resigned");
  const { member } = await site.admin.getMember(elli.id);
  assert.deepEqual([member.phone, typeof member.left], ["+358 40 123 4567", "string"]);

  const admin = await newPage();
  await adoptSession(admin, (await site.person("admin")).visitor);
  await admin.goto(`${site.url}/settings/security`);
  await admin.getByRole("button", { name: "Change the key" }).press("Enter");
  await admin.getByText("A new key is now in use.").waitFor();
  await checkPage(admin, "security-at-ip-address");
  await admin.getByRole("searchbox").fill("elli");
  await admin.keyboard.press("Enter");
  await admin.waitForURL(/sessions\?text/);
  await checkPage(admin, "security-search");
  await admin.getByRole("link", { name: "Sign out everywhere Elli <b>x</b>" }).press("Enter");
  await admin.waitForURL(/sessions\?member/);
  await checkPage(admin, "security-end-sessions");
  await admin.getByRole("button", { name: "Sign out everywhere" }).press("Enter");
  await admin.getByText("Sessions ended: 1").waitFor();
  await page.reload();
  assert.match(page.url(), /\/sign-in/);
});
