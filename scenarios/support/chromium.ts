import assert from "node:assert/strict";
import axe from "axe-core";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import type { Mailbox } from "./mailbox.ts";
import { findProgram, testNeeding } from "./programs.ts";
import type { Visitor } from "./visitor.ts";

// The headless shell does the same work in half the time.
const CHROMIUM = Deno.env.get("CHROMIUM") ??
  findProgram(["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]);

/** Set this to a folder to get a picture of each checked page, on a desktop and on a dark phone. */
const SCREENSHOTS = Deno.env.get("SCREENSHOTS");

const DESKTOP = { width: 1180, height: 760 };
const PHONE = { width: 375, height: 740 };

/** Opens a browser of its own, with no cookies, and by default with no JavaScript. */
export type NewPage = (options?: BrowserContextOptions) => Promise<Page>;

/** With fewer processes, and a frame that outlives its page, Chromium does a quarter less work. */
const LIGHT = [
  "--disable-gpu",
  "--in-process-gpu",
  "--disable-site-isolation-trials",
  "--enable-features=NetworkServiceInProcess2",
  // This replaces Playwright's list, which has the last two.
  "--disable-features=RenderDocument,PaintHolding,HttpsUpgrades",
];

/** The tests share a Chromium, and the page that axe-core runs in: both are slow to start. */
let launched: Promise<Browser> | undefined;
let inspector: Page | undefined;
Deno.test.afterAll(async () => await (await launched)?.close());

/** Registers a test that drives real Chromium. */
export function browserTest(
  name: string,
  fn: (newPage: NewPage) => Promise<void>,
  needs: Record<string, string | undefined> = {},
): void {
  testNeeding({ Chromium: CHROMIUM, ...needs }, name, async () => {
    const browser = await (launched ??= chromium.launch({ executablePath: CHROMIUM, args: LIGHT }));
    try {
      await fn((options) => openPage(browser, { javaScriptEnabled: false, ...options }));
    } finally {
      const own = browser.contexts().filter((context) => context !== inspector?.context());
      await Promise.all(own.map((context) => context.close()));
    }
  });
}

async function openPage(browser: Browser, options: BrowserContextOptions): Promise<Page> {
  const context = await browser.newContext({ viewport: DESKTOP, locale: "en-GB", ...options });
  context.setDefaultTimeout(60_000);
  return await context.newPage();
}

/** Signs in through the pages, by keyboard. */
export async function signInWithBrowser(
  page: Page,
  url: string,
  mailbox: Mailbox,
  address: string,
): Promise<void> {
  await page.goto(url);
  await page.locator("input[name=email]").fill(address);
  await page.keyboard.press("Enter");
  await page.waitForURL(/\/sign-in\/sent/);
  await page.goto(
    (await mailbox.take(address, /^(Sign in to|Kirjautumislinkki|Logga in hos)/)).link,
  );
  await page.locator("main button").press("Enter");
  await page.waitForSelector("form[action='/sign-out']");
}

/** Gives a browser the session of a visitor who has signed in already. */
export async function adoptSession(page: Page, { cookies, origin }: Visitor): Promise<void> {
  await page.context().addCookies(
    [...cookies].map(([name, value]) => ({ name, value, url: origin })),
  );
}

/** Gives the page Chromium's virtual authenticator, and returns a way to make its PIN check fail. */
export async function plugInAuthenticator(
  page: Page,
): Promise<(isUserVerified: boolean) => Promise<unknown>> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("WebAuthn.enable");
  const { authenticatorId } = await devtools.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      transport: "internal",
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  return (isUserVerified) =>
    devtools.send("WebAuthn.setUserVerified", { authenticatorId, isUserVerified });
}

const VIEWS = [
  { view: "desktop", viewport: DESKTOP, colorScheme: "light", runOnly: undefined },
  // The markup is the same, so only the rules that depend on colour and size can differ.
  {
    view: "phone",
    viewport: PHONE,
    colorScheme: "dark",
    runOnly: ["color-contrast", "link-in-text-block", "scrollable-region-focusable"],
  },
] as const;

/**
 * Holds what a page now shows against axe-core, in light on a desktop and in dark on a phone, and
 * checks that it needs no sideways scrolling.
 */
export async function checkPage(page: Page, name: string): Promise<void> {
  const copy = await copyOf(page);
  for (const { view, viewport, colorScheme, runOnly } of VIEWS) {
    await copy.setViewportSize(viewport);
    await copy.emulateMedia({ colorScheme });
    if (SCREENSHOTS) {
      await copy.screenshot({ path: `${SCREENSHOTS}/${name}-${view}.png`, fullPage: true });
    }
    const faults = await copy.evaluate<string[]>(
      `axe.run(${JSON.stringify({ runOnly, resultTypes: ["violations"] })})
        .then(({ violations }) => violations.map(({ id, nodes }) => id + ": " + nodes[0].html))`,
    );
    assert.deepEqual(faults, [], `axe-core found faults in ${name} on a ${view}`);
    const width = await copy.evaluate<number>("document.documentElement.scrollWidth");
    assert.ok(width <= viewport.width, `${name} is ${width} pixels wide on a ${view}`);
  }
}

/** axe-core needs JavaScript, so it is given a copy of the page in a browser that has it. */
async function copyOf(page: Page): Promise<Page> {
  await page.waitForLoadState();
  const browser = page.context().browser()!;
  inspector ??= await openPage(browser, { bypassCSP: true, ignoreHTTPSErrors: true });
  // Styles and pictures are found by the origin. Within one, axe-core is loaded only once.
  const blank = new URL("/sign-in/sent", page.url()).href;
  if (inspector.url() !== blank) {
    await inspector.goto(blank);
    await inspector.evaluate(axe.source);
  }
  await inspector.setContent((await page.content()).replace(/<script.*?<\/script>/gs, ""));
  return inspector;
}
