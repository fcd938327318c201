import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { createServer, type ViteDevServer } from "vite";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { expectBytes } from "./support/coding.js";
import { concat, mixedBytes, randomBytes, textBytes } from "./support/data.js";
import {
  button,
  download,
  field,
  launchChromium,
  pick,
  shows,
  tabTo,
  unfoldComparison,
  watchTasks,
} from "./support/page.js";
import { root } from "./support/product.js";
import { has, run, scratchFolder, xz } from "./support/tools.js";
import { chainsOf } from "./support/xz-listing.js";

const folder = join(root, "examples", "playground");
const MARKUP = `<img src=x onerror="globalThis.wasRun=1"><b>&amp;'.txt`;
const text = textBytes(200_000);

// A filter that the page has never heard of. With `lossy` its decoder is wrong.
const PLUGIN = `
import { defineFilter, inPlace } from "xzkit";
import * as z from "zod/mini";
const xor = (key) => inPlace({ lookahead: 0, transform(bytes) {
  for (let at = 0; at < bytes.length; at++) bytes[at] ^= key;
  return bytes.length;
} });
registry.registerFilter(defineFilter({
  id: 0x3f1a2b3c4d5e0001n, name: "mask", role: "transform",
  options: z.strictObject({ key: z._default(z.int().check(z.gte(0), z.lte(255)), 90), lossy: z.optional(z.boolean()) }),
  properties: { encode: ({ key, lossy }) => Uint8Array.of(lossy ? 0 : key), decode: ([key]) => ({ key }) },
  encoder: { memusage: () => 1024, create: ({ key }) => xor(key) },
  decoder: { memusage: () => 1024, create: ({ key }) => xor(key) },
}));`;

let cacheDir: string;
let server: ViteDevServer;
let browser: Browser;

async function openPage(options = {}) {
  const page = await browser.newPage(options);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(server.resolvedUrls.local[0]);
  await unfoldComparison(page);
  expect(errors).toEqual([]);
  return page;
}

async function start(page, ...labels) {
  for (const box of await page.locator("#contenders label").all()) {
    await box.locator("input").setChecked(labels.includes(await box.textContent()));
  }
  await button(page, "Run").click();
}

async function addFilter(page, name) {
  await button(page, "Add a filter").click();
  await field(page, "Transform").last().selectOption(name);
}

/** The numbers in xz's line for each Block: Stream, Block in Stream, Block, offsets, and sizes. */
function blocksOf(file) {
  const path = join(scratchFolder(), "file.xz");
  writeFileSync(path, file);
  const lines = new TextDecoder().decode(run("xz", ["--robot", "-lv", path])).split("\n");
  return lines.filter((line) => line.startsWith("block")).map((line) => line.split("\t").slice(1, 8).map(Number));
}

it("the playground type-checks against the built package", () => {
  expect(() => run(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", folder])).not.toThrow();
});

describe.skipIf(!has("chromium", "xz"))("the playground in Chromium", () => {
  beforeAll(async () => {
    cacheDir = mkdtempSync(join(tmpdir(), "xzkit-"));
    const transform = (code, id) => (id === join(folder, "src", "registry.ts") ? code + PLUGIN : undefined);
    server = await createServer({
      root: folder,
      cacheDir,
      logLevel: "warn",
      plugins: [{ name: "a-plug-in", transform }],
      server: { host: "127.0.0.1", port: 0, watch: null },
    });
    await server.listen();
    browser = await launchChromium();
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    rmSync(cacheDir, { recursive: true, force: true });
  });

  it("runs the chain in the form, charts it, and downloads what xz reads", async () => {
    const page = await openPage();
    await pick(page, "words.txt", text);
    await addFilter(page, "delta");
    await field(page, "dist").fill("4");
    await addFilter(page, "x86");
    await button(page, "Move up").last().click();
    await field(page, "dict_size").fill("64KiB");
    await field(page, "mf").selectOption("hc4");
    expect(await page.locator("#links").textContent()).toContain('preset0 to 9, or "0e" to "9e"');
    expect(await page.textContent("output")).toBe("x86:start=0 delta:dist=4 lzma2:dict=64KiB,mf=hc4");
    await start(page, "your chain", "preset 0");
    await shows(page, "#status", "verified");

    const [chain, preset] = await page.locator("#results li").all();
    const large = await download(page, chain.getByRole("link"));
    const small = await download(page, preset.getByRole("link"));
    expect(large.name).toBe("words.txt.xz");
    expect(chainsOf(large.bytes)).toEqual(["--x86 --delta=dist=4 --lzma2=dict=64KiB"]);
    for (const { bytes } of [large, small]) expectBytes(xz(["-d"], bytes), text);
    expect(await chain.textContent()).toContain(`${large.bytes.length.toLocaleString("en")} B`);
    const bars = await page.locator(".size meter").evaluateAll((meters) => meters.map(({ value }) => value));
    expect(bars).toEqual([1, expect.closeTo(small.bytes.length / large.bytes.length)]);
    expect(await page.locator(".smallest h3").textContent()).toBe("preset 0");
  });

  it("shows the library's error beside the form, and runs nothing until it is gone", async () => {
    const page = await openPage();
    await pick(page, "words.txt", text);
    await addFilter(page, "delta");
    await field(page, "dist").fill("257");
    expect(await page.textContent("#chain-error")).toBe("dist of delta: expected at most 256, got 257");
    await start(page, "your chain");
    await shows(page, "#status", "Correct the error");
    await button(page, "Remove").click();
    expect(await page.textContent("#chain-error")).toBe("");

    await field(page, "Compressor").selectOption("lzma1");
    expect(await page.textContent("#chain-error")).toBe(
      ".xz cannot hold lzma1. Change the chain, or choose the format lzma, lzip, zip-lzma, or microlzma",
    );
    await field(page, "format").selectOption("lzma");
    await start(page, "your chain");
    await shows(page, "#status", "verified");
    expectBytes(xz(["-d", "-Flzma"], (await download(page, page.locator("#results a"))).bytes), text);
  });

  it("takes what its hints and placeholders show", async () => {
    const page = await openPage();
    await field(page, "preset").fill('"9e"');
    await field(page, "threads").fill("all");
    expect((await page.getByRole("alert").allTextContents()).join("")).toBe("");
    expect(await page.textContent("output")).toContain("9e");
    expect(await page.textContent("#settings")).toContain("such as 256KiB");
    await field(page, "format").selectOption("lzma");
    expect(await page.textContent("#settings")).not.toContain("256KiB");
  });

  it("fits the compressor to the format, and finds no fault with a chain that is not to run", async () => {
    const page = await openPage();
    await pick(page, "words.txt", text);
    const compressors = new Set();
    for (const format of ["lzma", "xz", "lzip", "bz2"]) {
      await field(page, "format").selectOption(format);
      expect(await page.textContent("#chain-error")).toBe("");
      compressors.add(await field(page, "Compressor").inputValue());
    }
    expect(compressors).toEqual(new Set(await field(page, "Compressor").locator("option").allTextContents()));
    await start(page, "your chain");
    await shows(page, "#status", "verified");

    await addFilter(page, "delta");
    expect(await page.textContent("#chain-error")).toBe("the bz2 format holds bzip2 alone, got delta, bzip2");
    await field(page, "your chain").uncheck();
    expect(await page.textContent("#chain-error")).toBe("");
  });

  it("says that it is the password which a ZIP archive cannot take", async () => {
    const page = await openPage();
    await pick(page, "words.txt", text);
    await field(page, "archive").selectOption("zip");
    await field(page, "protect with").fill("x".repeat(100));
    await button(page, "Pack").click();
    await shows(page, "#pack-error", /^This password cannot be used: .* 99 bytes/);
  });

  it("makes a form for a plug-in, and offers no download that fails the round trip", async () => {
    const page = await openPage();
    await pick(page, "words.txt", text);
    await addFilter(page, "mask");
    expect(await page.locator("#links li").first().locator("label, small").allTextContents()).toEqual([
      "key",
      "0 to 255",
      "lossy",
      "",
    ]);
    await field(page, "check").selectOption("none");
    await start(page, "your chain");
    await shows(page, "#status", "verified");
    await field(page, "lossy").selectOption("true");
    await start(page, "your chain");
    await shows(page, "#status", "1 failure");
    expect(await page.textContent("#results .error")).toBe("The result does not unpack to the input");
    expect(await page.locator("#results a").count()).toBe(1);
  });

  it("shows the name of a dropped file as text", async () => {
    const page = await openPage();
    await page.evaluate(`{
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([], ${JSON.stringify(MARKUP)}));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }`);
    await shows(page, "#status", "Ready");
    await start(page, "preset 0");
    await shows(page, "#map-summary", "1 Stream, 0 Blocks");
    expect(await page.textContent("#input-name")).toBe(MARKUP);
    expect(await page.textContent("#map-name")).toBe(`${MARKUP}.xz (preset 0)`);
    await pick(page, `${MARKUP}.xz`, text, "Choose another");
    await shows(page, "#map-error", MARKUP);
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.evaluate("globalThis.wasRun")).toBeUndefined();
  });

  it("draws Streams and Blocks to scale, where xz lists them", async () => {
    const page = await openPage();
    const noise = randomBytes(50_000);
    const file = concat(xz(["-0", "--block-size=150000"], text), new Uint8Array(8), xz(["-0", "-Csha256"], noise));
    await pick(page, "two.xz", file);
    await shows(page, "#map-summary", "2 Streams, 3 Blocks");
    const { width, height } = await page.locator("canvas").boundingBox();
    for (const [, , number, offset, dataOffset, size, dataSize] of blocksOf(file)) {
      await page.click("canvas", { position: { x: ((offset + size / 2) / file.length) * width, y: height * 0.75 } });
      await shows(page, "#block-facts", `Block${number} of 3`);
      const facts = (await page.textContent("#block-facts")).replace(/(\d),(\d)/g, "$1$2");
      expect(facts).toContain(`Data${dataSize} bytes at ${dataOffset}File${size} bytes at ${offset}`);

      // The selected Block is the only orange in the picture.
      const shares = await page.locator("canvas").evaluate((canvas) =>
        [0.1, 0.75].map((y) => {
          const { data } = canvas.getContext("2d").getImageData(0, canvas.height * y, canvas.width, 1);
          return data.filter((red, at) => at % 4 === 0 && red > data[at + 2] + 100).length / canvas.width;
        }),
      );
      expect(shares).toEqual([expect.closeTo(dataSize / 250_000), expect.closeTo(size / file.length)]);
    }
    expectBytes((await download(page, page.locator("#unpacked"))).bytes, concat(text, noise));
  });

  it("says what is wrong with a damaged file, and goes on with the next", async () => {
    const page = await openPage();
    const file = xz(["-0", "--block-size=100000"], text);
    const [, , , offset, , size] = blocksOf(file)[1];
    await pick(page, "check.xz", file.with(offset + size - 1, ~file[offset + size - 1]), "Choose another");
    expect(await page.textContent("#input-error")).toMatch(/Block 2.*crc64|crc64.*Block 2/i);
    await shows(page, "#map-summary", "2 Blocks");
    await pick(page, "short.xz", file.subarray(0, 5000), "Choose another");
    await shows(page, "#input-error", /ends/);
    await pick(page, "other.xz", run("gzip", [], text), "Choose another");
    await shows(page, "#input-error", "gzip");
    await pick(page, "whole.xz", file);
    await shows(page, "#map-summary", "2 Blocks");
    expect((await page.getByRole("alert").allTextContents()).join("")).toBe("");
  });

  it("stays responsive on a large input, shows progress and cancels", async () => {
    const page = await openPage();
    const longestTask = await watchTasks(page);
    await pick(page, "large", mixedBytes(32 << 20));
    await start(page, "preset 0", "best");
    await page.locator("progress[value]").waitFor();
    await shows(page, "#status", "best: compressing");
    await shows(page, "#amounts", "read");
    await button(page, "Cancel").click();
    await shows(page, "#status", "Cancelled");
    expect(await page.locator("#results h3").allTextContents()).toEqual(["preset 0"]);
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
    expect(await longestTask()).toBeLessThan(1000);

    // The measure itself must see a freeze.
    await page.evaluate("setTimeout(() => { for (const end = Date.now() + 1100; Date.now() < end; ); })");
    await expect.poll(longestTask, { timeout: 30_000 }).toBeGreaterThan(1000);
  });

  it("stays responsive with 50,000 Blocks", async () => {
    const page = await openPage();
    const stream = xz(["--lzma2=preset=0,dict=4KiB", "--block-size=40"], text);
    const longestTask = await watchTasks(page);
    await pick(page, "many.xz", concat(...Array(10).fill(stream)));
    await shows(page, "#map-summary", "10 Streams, 50,000 Blocks");
    await page.locator("#block").press("End");
    await shows(page, "#block-facts", "50,000 of 50,000");
    for (let step = 0; step < 2; step++) await button(page, "Zoom in").click();
    // The last sixteenth of 2,000,000 bytes.
    expect(await page.textContent("#data-start")).toBe("1.8 MiB");
    expect(await longestTask()).toBeLessThan(1000);
  });

  it("works by keyboard alone, on a narrow screen in the dark", async () => {
    const page = await openPage({ viewport: { width: 320, height: 640 }, colorScheme: "dark" });
    await tabTo(page, button(page, "Use a sample"), "Enter");
    await shows(page, "#status", "Ready");
    await tabTo(page, button(page, "Add a filter"), "Enter");
    for (const name of ["your chain", "preset 3", "auto"]) await tabTo(page, field(page, name), "Space");
    await tabTo(page, button(page, "Run"), "Enter");
    await shows(page, "#status", "verified");
    await tabTo(page, page.locator("#block"), "ArrowRight");
    await shows(page, "#block-facts", "2 of 2");
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
    const background = await page.evaluate("getComputedStyle(document.body).backgroundColor");
    expect(Math.max(...background.match(/\d+/g))).toBeLessThan(64);
  });
});
