// Driving the playground.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Browser, chromium, firefox } from "playwright-core";
import { build, type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { root } from "./product.js";
import { has, run, scratchFolder } from "./tools.js";

const pathOf = (program) => new TextDecoder().decode(run("sh", ["-c", `command -v ${program}`])).trim();

const downloadFolders = new WeakMap();

export const launchChromium = () =>
  chromium.launch({
    executablePath: pathOf("chromium"),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });

/** Debian's own Firefox, through WebDriver BiDi. Playwright stays at 1.64, since later ones need a newer Firefox. */
async function launchFirefox(downloadsPath) {
  const browser = await firefox.launch({
    channel: "moz-firefox",
    executablePath: pathOf("firefox-esr"),
    downloadsPath,
    firefoxUserPrefs: {
      // Under WebDriver, and only there, Firefox now and then freezes a worker that starts workers. Chromium tests those.
      "dom.maxHardwareConcurrency": 1,
      // The panel would take the keyboard from the page.
      "browser.download.alwaysOpenPanel": false,
    },
  });
  downloadFolders.set(browser, downloadsPath);
  return browser;
}

/** Builds the site, serves it under a path of its own, and runs the tests that `define` makes in each browser. */
export function describeBuiltPage(title, define) {
  const settings = { root: join(root, "examples", "playground"), logLevel: "warn" } as const;
  let site: string;
  let server: PreviewServer;

  beforeAll(async () => {
    site = mkdtempSync(join(tmpdir(), "xzkit-"));
    await build({ ...settings, build: { outDir: join(site, "some", "path"), emptyOutDir: true } });
    server = await preview({ ...settings, build: { outDir: site }, preview: { host: "127.0.0.1", port: 0 } });
  });

  afterAll(async () => {
    await server?.close();
    rmSync(site, { recursive: true, force: true });
  });

  describe.each([
    ["chromium", launchChromium],
    ["firefox-esr", launchFirefox],
  ])(`${title}, in %s`, (program, launch) => {
    let browser: Browser;
    afterAll(() => browser?.close());

    async function openPage(options = {}) {
      browser ??= await launch(mkdtempSync(join(site, "downloads-")));
      const page = await browser.newPage(options);
      const errors = [];
      page.on("pageerror", (error) => errors.push(error));
      onTestFinished(async () => {
        const wasRun = await page.evaluate(() => globalThis.wasRun);
        await page.close();
        expect([errors, wasRun]).toEqual([[], undefined]);
      });
      await page.goto(`${server.resolvedUrls.local[0]}some/path/`);
      return page;
    }

    define({ test: it.skipIf(!has(program, "7zz", "xz", "zip", "unzip", "python3")), openPage, program });
  });
}

export const row = (page, hasText) => page.locator("#entries li", { hasText });
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const field = (scope, name) => scope.getByLabel(name, { exact: true });

export const unfoldComparison = (page) => page.locator("#compare summary").press("Enter");

export async function shows(page, id, hasText) {
  try {
    await page.locator(id, { hasText }).waitFor({ timeout: 120_000 });
  } catch (cause) {
    throw new Error(`${id} lacks "${hasText}". The page says:\n${await page.innerText("body")}`, { cause });
  }
}

export async function pick(page, name, bytes, status = "Ready") {
  // By path, because Playwright decodes a buffer on the page's own thread, which would count as a freeze.
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  await page.setInputFiles("#file", path);
  await shows(page, "#status", status);
}

/** Firefox tells Playwright nothing of the download of a Blob, so its folder is watched. */
async function downloadInto(folder, link) {
  await link.click();
  const isComplete = (name, _, names) =>
    names.length === 1 && !name.endsWith(".part") && statSync(join(folder, name)).size > 0;
  const name = await vi.waitUntil(() => readdirSync(folder).find(isComplete), 30_000);
  const bytes = new Uint8Array(readFileSync(join(folder, name)));
  rmSync(join(folder, name));
  return { name, bytes };
}

export async function download(page, link) {
  const folder = downloadFolders.get(page.context().browser());
  if (folder) return downloadInto(folder, link);
  const [file] = await Promise.all([page.waitForEvent("download"), link.click()]);
  return { name: file.suggestedFilename(), bytes: new Uint8Array(readFileSync(await file.path())) };
}

/** Starts to record, and returns a function that gives the page's longest task since, in milliseconds. */
export async function watchTasks(page) {
  await page.evaluate(`globalThis.longest = 0;
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) longest = Math.max(longest, duration);
    }).observe({ type: "longtask" })`);
  return () => page.evaluate("new Promise((resolve) => setTimeout(() => resolve(longest), 100))");
}

export const tabTo = async (page, target, key) => {
  for (let tabs = 0; !(await target.evaluate((control) => control === document.activeElement)); tabs++) {
    expect(tabs).toBeLessThan(60);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press(key);
};
