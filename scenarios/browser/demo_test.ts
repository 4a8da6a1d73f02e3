import assert from "node:assert/strict";
import { browserTest, checkPage, plugInAuthenticator } from "../support/chromium.ts";
import { serveInProcess } from "../support/effitool.ts";
import { send } from "../support/http.ts";
import { waitFor } from "../support/programs.ts";
import { TestRegister } from "../support/register.ts";

const follow = (page, name) => page.getByRole("link", { name, exact: true }).first().click();
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** The pages that no other test holds against axe-core: where to start, and the links to follow. */
const OTHER_PAGES = [
  ["/fees/invoices", "Visa Malli", "Cancel the invoice"],
  ["/mailings"],
  ["/mailings", "Work party at the clubhouse", "Edit"],
  ["/mailings", "News of the season", "Remove"],
  ["/", "News of the season"],
  ["/meetings"],
  ["/meetings", "Annual meeting", "Send it again"],
  ["/meetings", "Annual meeting", "End the meeting"],
  ["/meetings", "Annual meeting", "Edit"],
  ["/settings/privacy"],
  ["/settings/fields", "Photos"],
  ["/settings/fields", "Photos", "Remove"],
  ["/members/groups", "Edit: Choir"],
  ["/members/groups", "Edit: Choir", "Remove"],
  ["/members/households", "Björn Esimerkki", "Dissolve the household"],
  ["/members/history", /\d\d:\d\d/],
  ["/members/bulk/set"],
  ["/members/bulk/left"],
  ["/members/bulk/part"],
  ["/messages"],
];

browserTest(
  "the demo shows its mail and every feature, and passkeys work at its address",
  async (newPage) => {
    await using demo = await serveInProcess(["--demo", "--port", "0"]);
    await waitFor("the demo's data", () => /confirm/.test(demo.output()));
    assert.match(demo.url, /^http:\/\/localhost:/);
    const page = await newPage({ javaScriptEnabled: true });
    await plugInAuthenticator(page);

    await page.goto(demo.url);
    await page.locator("input[name=email]").fill("aino.esimerkki@example.org");
    await page.keyboard.press("Enter");
    await demo.mailbox.take("aino.esimerkki@example.org", /^Sign in to/);
    await follow(page, "Read the demo's mail");
    await checkPage(page, "demo-mail");
    await follow(page, "Sign in to Example Society");
    await checkPage(page, "demo-message");
    const message = page.url();
    await page.locator("main a[href*=token]").click();
    await page.locator("main button").click();
    await page.waitForSelector("form[action='/sign-out']");

    await page.goto(`${demo.url}/account/passkeys/new`);
    await press(page, "Create the passkey");
    await page.getByText("The passkey has been added.").waitFor();
    await press(page, "Sign out");
    await page.goto(`${demo.url}/sign-in/passkey`);
    await press(page, "Use my passkey");
    await page.waitForSelector("form[action='/sign-out']");

    for (const [index, [start, ...links]] of OTHER_PAGES.entries()) {
      assert.ok((await page.goto(demo.url + start)).ok(), start);
      for (const name of links) await follow(page, name);
      await checkPage(page, `demo-${index}`);
    }

    for (const url of [`${demo.url}/demo/mail/..%2Feffitool.json`, `${message}/0`]) {
      assert.equal((await send("GET", url)).status, 404, url);
    }
    assert.equal((await send("GET", message)).status, 200);
    const headers = { Host: "elsewhere.example.org" };
    assert.equal(
      (await send("GET", message.replace("localhost", "127.0.0.1"), { headers })).status,
      404,
    );
  },
);

Deno.test("a real register shows its mail to nobody", async () => {
  await using site = await TestRegister.start({ demo: true, isDemo: true });
  const { visitor } = await site.person("admin");
  const { status, html } = await visitor.open("/demo/mail");
  assert.equal(status, 404);
  assert.doesNotMatch(html, /\/demo\/mail/);
});
