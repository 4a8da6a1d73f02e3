import assert from "node:assert/strict";
import { browserTest, checkPage, signInWithBrowser } from "../support/chromium.ts";
import { effitool, serveInProcess, temporaryFolder } from "../support/effitool.ts";
import { startMailServer } from "../support/mailbox.ts";
import { freePort, waitFor } from "../support/programs.ts";
import { TestRegister } from "../support/register.ts";

browserTest(
  "a member follows an emailed link, sees only their own data, and signs out",
  async (newPage) => {
    await using folder = await temporaryFolder();
    await using smtp = await startMailServer();
    const flags = ["--data", folder.path, "--port", `${await freePort()}`, "--smtp", smtp.url];
    await using server = await serveInProcess(flags);
    const year = new Date().getFullYear();
    for (
      const fields of [
        [
          "Elli Esimerkki",
          "--email",
          "elli@example.org",
          "--years-paid",
          `${year - 1},${year}`,
          "--domicile",
          "Turku",
        ],
        ["Tauno Testinen", "--email", "tauno@example.org", "--domicile", "Oulu"],
      ]
    ) assert.equal((await effitool(folder.path, "member", "add", ...fields)).code, 0);

    const asking = await newPage();
    await asking.goto(server.url);
    await checkPage(asking, "sign-in");
    await asking.getByLabel("Email address").fill("Elli@Example.org");
    await asking.keyboard.press("Enter");
    await asking.getByRole("heading", { name: "Check your mail" }).waitFor();
    await checkPage(asking, "sign-in-sent");
    const { link } = await smtp.mailbox.take("elli@example.org");

    for (const method of ["HEAD", "GET", "GET"]) {
      const scanned = await fetch(link, { method });
      await scanned.text();
      assert.equal(scanned.status, 200);
    }

    const opening = await newPage();
    await opening.goto(link);
    await checkPage(opening, "sign-in-confirm");
    await opening.getByRole("button", { name: "Sign in" }).click();
    await opening.getByRole("heading", { name: "My membership" }).waitFor();
    await checkPage(opening, "membership");
    const shown = await opening.content();
    for (const own of ["Elli Esimerkki", "Turku", `${year} paid`]) {
      assert.ok(
        shown.includes(own),
        own,
      );
    }
    assert.doesNotMatch(shown, /Tauno|Oulu/);
    assert.doesNotMatch(
      shown + JSON.stringify(await opening.context().cookies()),
      /eyJ[\w-]+\.eyJ/,
    );
    assert.equal((await opening.goto(`${server.url}/members`)).status(), 403);
    await checkPage(opening, "not-allowed");
    await asking.goto(server.url);
    assert.match(asking.url(), /\/sign-in/, "the browser that only asked is not signed in");

    await opening.getByRole("button", { name: "Sign out" }).click();
    await opening.getByText("You have signed out.").waitFor();
    await opening.goto(server.url);
    assert.match(opening.url(), /\/sign-in/);
    assert.equal((await opening.goto(link)).status(), 410);
    await checkPage(opening, "dead-link");

    await signInWithBrowser(asking, server.url, smtp.mailbox, "tauno@example.org");
    assert.equal(await server.stop(), 0);
    assert.ok(!server.output().includes(new URL(link).searchParams.get("token")));
    assert.doesNotMatch(server.output(), /example\.org|Esimerkki|Unsupported runtime/);

    await using restarted = await serveInProcess(flags);
    await asking.goto(restarted.url);
    assert.ok(
      (await asking.content()).includes(`${year} not paid`),
      "the session outlives a restart",
    );
    const listed = JSON.parse((await effitool(folder.path, "member", "list", "--json")).stdout);
    assert.deepEqual(listed.map(({ fullname }) => fullname), ["Elli Esimerkki", "Tauno Testinen"]);
    assert.equal((await opening.goto(link)).status(), 410);
  },
);

browserTest("the first admin is made at the printed link, which then dies", async (newPage) => {
  await using folder = await temporaryFolder();
  await using server = await serveInProcess(["--data", folder.path, "--port", "0"]);
  const link = await waitFor("the link", () => /http\S+\/setup\S+/.exec(server.output())?.[0]);
  const page = await newPage();
  await page.goto(link);
  await checkPage(page, "setup");
  await page.getByLabel("Name of the association").fill("Example Society");
  await page.getByLabel("Your name").fill("Aino Malli");
  await page.getByLabel("Your email address").fill("aino@example");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").waitFor();
  await checkPage(page, "setup-refused");
  assert.equal(await page.getByLabel("Your name").inputValue(), "Aino Malli");
  await page.getByLabel("Your email address").fill("aino@example.org");
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "First steps" }).waitFor();
  await page.getByRole("link", { name: "Members", exact: true }).click();
  await page.getByRole("cell", { name: "Aino Malli" }).waitFor();
  assert.equal((await page.goto(link)).status(), 410);
  await checkPage(page, "setup-dead");
});

browserTest("relatives who share an address choose who signs in, in Finnish", async (newPage) => {
  await using site = await TestRegister.start();
  for (const fullname of ["Onni <b>Malli</b>", "Helmi Malli"]) {
    await site.admin.createMember({ fullname, "primary-email": "mallit@example.org" });
  }
  const page = await newPage({ locale: "fi-FI" });
  await page.goto(site.url);
  await page.getByRole("link", { name: "Kirjaudu salasanalla" }).click();
  await checkPage(page, "sign-in-password");
  await page.goBack();
  await page.getByLabel("Sähköpostiosoite").fill("mallit@example.org");
  await page.keyboard.press("Enter");
  const mail = await site.mailbox.take("mallit@example.org");
  assert.match(mail.subject, /^Kirjautumislinkki/);
  await page.waitForURL(/\/sent/);
  await page.goto(mail.link);
  await checkPage(page, "sign-in-choose");
  await page.getByLabel("Onni <b>Malli</b>").check();
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "Onni <b>Malli</b>" }).waitFor();
  assert.doesNotMatch(await page.content(), /Helmi/);
});
