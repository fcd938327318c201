// Driving the playground.
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, firefox } from "playwright-core";
import { expect, vi } from "vitest";
import { run, scratchFolder } from "./tools.js";

const pathOf = (program) => new TextDecoder().decode(run("sh", ["-c", `command -v ${program}`])).trim();

const downloadFolders = new WeakMap();

export const launchChromium = () =>
  chromium.launch({
    executablePath: pathOf("chromium"),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });

/** Debian's own Firefox, through WebDriver BiDi. Playwright stays at 1.64, since later ones need a newer Firefox. */
export async function launchFirefox(downloadsPath) {
  const browser = await firefox.launch({
    channel: "moz-firefox",
    executablePath: pathOf("firefox-esr"),
    downloadsPath,
    // Under WebDriver, and only there, Firefox now and then freezes a worker that starts workers. Chromium tests those.
    firefoxUserPrefs: { "dom.maxHardwareConcurrency": 1 },
  });
  downloadFolders.set(browser, downloadsPath);
  return browser;
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const field = (scope, name) => scope.getByLabel(name, { exact: true });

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
