import assert from "node:assert/strict";
import { localTimeOf } from "../../lib/register/meetings/times.ts";
import { adoptSession, browserTest, checkPage } from "../support/chromium.ts";
import { decodeSvg } from "../support/qr.ts";
import { TestRegister } from "../support/register.ts";

async function handsOn(page, { visitor }) {
  await adoptSession(page, visitor);
  return {
    page,
    follow: (name) => page.getByRole("link", { name }).first().click(),
    press: (name) => page.getByRole("button", { name }).first().click(),
    fill: (label, text) => page.getByLabel(label, { exact: true }).fill(text),
    see: (text) => page.getByText(text).first().waitFor(),
  };
}

browserTest("the chair runs a meeting, and a member shows her card and votes", async (newPage) => {
  await using site = await TestRegister.start();
  const chair = await handsOn(
    await newPage(),
    await site.person("secretary", { fullname: "Sini Sihteeri" }),
  );
  const elli = await handsOn(
    await newPage(),
    await site.person("member", { fullname: "Elli <b>Esimerkki" }),
  );
  await site.admin.createMember({ fullname: "Paavo Paperi", address: "Mallikatu 1" });

  await chair.page.goto(`${site.url}/meetings`);
  await chair.follow("Add a meeting");
  await chair.fill("Name", "Annual meeting");
  await chair.fill("Time", localTimeOf(new Date().toISOString()));
  await chair.fill("Place", "Clubhouse");
  await chair.fill("Remote link", "https://meet.example.org/annual");
  await chair.fill("Agenda", "1. Opening\n2. The board");
  await chair.fill("Proxies for one voter", "1");
  await chair.fill("Quorum in votes", "3");
  await checkPage(chair.page, "meeting-form");
  await chair.press("Save");
  await chair.see("The notice period is too short");
  const overview = chair.page.url();
  await chair.follow("Edit");
  await chair.follow("Delete the meeting");
  await checkPage(chair.page, "meeting-delete");
  await chair.page.goto(overview);
  await chair.follow("Send the notice");
  await chair.press("Send the notice");
  await chair.see("Letters to post: 1");

  await elli.page.goto(site.url);
  await checkPage(elli.page, "meeting-front");
  await elli.follow("Annual meeting");
  await elli.press("I am coming");
  await elli.see("You may vote");
  const ownPage = elli.page.url();
  await chair.follow("Fix the roll");
  await chair.see("Members with a vote: 3");
  await chair.press("Fix the roll");
  await chair.see("Have said that they are coming: 1");
  await checkPage(chair.page, "meeting-overview");

  await elli.follow("Show my QR code");
  await checkPage(elli.page, "meeting-card");
  const picture = await elli.page.getByAltText("A QR code").getAttribute("src");
  await chair.page.goto(decodeSvg(decodeURIComponent(picture)).data);
  await chair.see("A current member of this association");
  assert.doesNotMatch(await chair.page.content(), /Esimerkki/);
  await checkPage(chair.page, "meeting-proof");
  await chair.press("Check in: Annual meeting");
  await chair.see("Elli <b>Esimerkki: In the hall");
  await chair.fill("Name or member number", "paavo");
  await chair.press("Search");
  await chair.press("Check in: Paavo Paperi");
  await chair.see("The quorum of 3 votes is not met");
  await checkPage(chair.page, "meeting-roll");
  await chair.follow("Sini Sihteeri");
  await chair.fill("Who votes for this member", "Elli <b>Esimerkki");
  await chair.page.keyboard.press("Enter");
  await chair.see("Proxy held by Elli");
  await checkPage(chair.page, "meeting-voter");

  await chair.follow("Votes");
  await chair.fill("Question", "The board");
  await chair.fill("Candidates", "Aino\nEero\nOnni");
  await chair.fill("How many are elected", "2");
  await chair.press("Open the vote");
  await chair.see("The quorum of 3 votes is met");
  await chair.fill("Name or member number", "paavo");
  await chair.press("Search");
  await chair.press("Votes on paper");

  await elli.page.goto(ownPage);
  await checkPage(elli.page, "meeting-ballot");
  for (const name of ["Aino", "Eero", "Onni"]) await elli.page.getByLabel(name).first().check();
  await elli.press("Cast the ballot");
  await elli.page.getByRole("alert").getByText("Choose at most 2").waitFor();
  await elli.page.getByLabel("Onni").first().uncheck();
  await elli.press("Cast the ballot");
  const code = await elli.page.locator("code").innerText();
  await checkPage(elli.page, "meeting-receipt");
  await elli.follow("Find my ballot");
  await elli.see("still open");

  await chair.follow("Refresh");
  await chair.see("2 voted, 1 of them on paper");
  await chair.fill("Aino", "1");
  await chair.fill("Onni", "1");
  await checkPage(chair.page, "meeting-open-vote");
  await chair.press("Close and count");
  await chair.see("Elected: Aino. A tie, which the register does not break: Eero, Onni.");
  await checkPage(chair.page, "meeting-votes");
  await elli.page.reload();
  assert.equal(await elli.page.locator(":target").innerText(), `${code} Aino, Eero`);
  await checkPage(elli.page, "meeting-ballots");

  await chair.page.getByRole("link", { name: "Meeting", exact: true }).click();
  await chair.follow("End the meeting");
  await chair.press("End the meeting");
  const [annex] = await Promise.all([
    chair.page.waitForEvent("download"),
    chair.follow("Download the annex"),
  ]);
  assert.match(await Deno.readTextFile(await annex.path()), /^%PDF/);
});
