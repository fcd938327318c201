import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect } from "vitest";
import { expectBytes } from "./support/coding.js";
import { concat, mixedBytes, textBytes, utf8 } from "./support/data.js";
import {
  button,
  describeBuiltPage,
  download,
  field,
  pick,
  row,
  shows,
  tabTo,
  unfoldComparison,
  watchTasks,
} from "./support/page.js";
import { python, run, scratchFolder, xz } from "./support/tools.js";

const SCRIPT = "<script>globalThis.wasRun=1<\\script>";
const MARKUP = `<img src=x onerror="globalThis.wasRun=1">.svg`;
const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==",
  "base64",
);
const FILES = {
  "site/docs/Grüße.txt": textBytes(200_000),
  "site/dot.png": PNG,
  "site/data.bin": mixedBytes(100_000).with(0, 0),
  [`site/${MARKUP}`]: utf8(`<svg xmlns="http://www.w3.org/2000/svg" onload="globalThis.wasRun=1">${SCRIPT}</svg>`),
};

function plant() {
  const cwd = scratchFolder();
  for (const [name, bytes] of Object.entries(FILES)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), bytes);
  }
  return cwd;
}

/** The paths of what a tool makes of the files. */
function packed(tool, ...args) {
  const cwd = plant();
  run(tool, [...args, "site"], undefined, { cwd, env: { ...process.env, LC_ALL: "C.UTF-8" } });
  return readdirSync(cwd)
    .filter((name) => name !== "site")
    .map((name) => join(cwd, name));
}

function expectTree({ name, bytes }, switches = [], pathOf = (path) => path) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, name), bytes);
  const options = { cwd, env: { ...process.env, LC_ALL: "C.UTF-8" } };
  if (name.endsWith(".tar.xz")) run("tar", ["-xf", name], undefined, options);
  else run("7zz", ["x", ...switches, name], undefined, options);
  for (const [path, content] of Object.entries(FILES)) expectBytes(readFileSync(join(cwd, pathOf(path))), content);
}

describeBuiltPage("the built playground, under a path of its own", ({ test, openPage, program }) => {
  test.each([
    ["7zz", ["a", "a.7z"], "LZMA2"],
    ["7zz", ["a", "-v40k", "a.7z"], "LZMA2"],
    ["zip", ["-r", "a.zip"], "Deflate"],
    ["tar", ["-cJf", "a.tar.xz"], "xz"],
    ["tar", ["-czf", "a.tgz"], "gzip"],
  ])("lists, previews and saves what %s %j makes", async (tool, args, method) => {
    const page = await openPage();
    await page.setInputFiles("#file", packed(tool, ...args).toReversed());
    await shows(page, "#archive-summary", "6 entries, 293.1 KiB");
    expect(await row(page, "Grüße").textContent()).toContain(`195.3 KiB${method}`);

    await button(page, `site/${MARKUP}`).click();
    await shows(page, "#preview pre", SCRIPT);
    await button(page, "Close").click();
    await button(page, "site/dot.png").click();
    await expect.poll(() => page.locator("#preview img").evaluate((image) => image.naturalWidth)).toBe(1);
    await button(page, "Close").click();

    await page.fill("#search", "GRÜ docs");
    await shows(page, "#shown", "1 to 1 of 1");
    const one = await download(page, button(page, "Save site/docs/Grüße.txt"));
    expect(one.name).toBe("Grüße.txt");
    expectBytes(one.bytes, FILES["site/docs/Grüße.txt"]);
    expectTree(await download(page, button(page, "Save all as .zip")));
  });

  test.each([["-mhe=on"], ["-mhe=off"]])(
    "asks for a password when it is needed, by keyboard on a phone: %s",
    async (header) => {
      const page = await openPage({ viewport: { width: 320, height: 640 } });
      await page.setInputFiles("#file", packed("7zz", "a", "-psesame", header, "a.7z"));
      const showText = async () => {
        await shows(page, "#status", "Ready");
        await tabTo(page, button(page, "site/docs/Grüße.txt"), "Enter");
      };
      if (header === "-mhe=off") await showText();
      for (const password of ["wrong", "sesame"]) {
        await page.locator("#password:focus").waitFor();
        await page.keyboard.type(password);
        await page.keyboard.press("Enter");
        if (password === "wrong") await shows(page, "#password-error", "wrong");
      }
      if (header === "-mhe=on") await showText();
      await shows(page, "#preview-note", "200,000 bytes. The first 128 KiB");
      await page.keyboard.press("Escape");
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    },
  );

  test("puts opening and packing first, on a phone's screen and for the keyboard", async () => {
    const page = await openPage({ viewport: { width: 375, height: 667 } });
    const bottomOf = (target) => target.evaluate((node) => node.getBoundingClientRect().bottom + scrollY);
    expect(await bottomOf(button(page, "Pack"))).toBeLessThan(667);
    expect(await field(page, "lc").isVisible()).toBe(false);
    await page.setInputFiles("#file", packed("zip", "-r", "a.zip"));
    await shows(page, "#status", "Ready");
    expect(await bottomOf(row(page, "").first())).toBeLessThan(667);
    await button(page, "Choose files").press("Tab");
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement.id)).toBe("search");
  });

  test("names a missing volume", async () => {
    const page = await openPage();
    await page.setInputFiles("#file", packed("7zz", "a", "-v20k", "a.7z").toSpliced(1, 1));
    await shows(page, "#input-error", "Volume 002 is missing");
  });

  test("saves every version of a file, and an entry without a name", async () => {
    const page = await openPage();
    const cwd = scratchFolder();
    const script = `mkdir d; for n in 1 2; do echo $n > d/a.txt; tar -rf a.tar d; done; echo 3 | 7zz a -si dump.sql.7z`;
    run("sh", ["-c", script], undefined, { cwd });
    await unfoldComparison(page);
    const savedFrom = async (name) => {
      await pick(page, name, readFileSync(join(cwd, name)));
      await shows(page, "#input-name", name);
      await shows(page, "#compare-input", "It is packed already, and Run compresses it as it is");
      writeFileSync(join(cwd, "all.zip"), (await download(page, button(page, "Save all as .zip"))).bytes);
      return new TextDecoder().decode(run("sh", ["-c", "unzip -Z1 all.zip; unzip -p all.zip"], undefined, { cwd }));
    };
    expect(await savedFrom("a.tar")).toBe("d/\nd/a.txt\nd/a-2.txt\n1\n2\n");
    expect(await savedFrom("dump.sql.7z")).toBe("dump.sql\n3\n");
    await button(page, "dump.sql").click();
    await shows(page, "#preview pre", "3");
  });

  test("says that it leaves plain gzip packed", async () => {
    const page = await openPage();
    await pick(page, "notes.gz", run("gzip", [], textBytes(1000)));
    await shows(page, "#input-facts", "unpacks gzip only around an archive");
  });

  test("shows an error on a phone's screen, without the library's options, and recovers past a damaged magic", async () => {
    const page = await openPage({ viewport: { width: 320, height: 480 } });
    const text = textBytes(1000);
    const stream = xz(["-0"], text);
    for (const [name, file] of Object.entries({ late: concat(stream, utf8("junk")), first: stream.with(0, 0) })) {
      await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
      await pick(page, `${name}.xz`, file, "Choose another");
      await shows(page, "#input-error", name === "late" ? /Other bytes follow[^:]*$/ : "not in a known format");
      const { top, bottom } = await page
        .locator("#input-error")
        .evaluate((error) => error.getBoundingClientRect().toJSON());
      expect([top >= 0, bottom <= 480]).toEqual([true, true]);
      expectBytes((await download(page, button(page, "Recover what can be saved"))).bytes, text);
    }
  });

  test("stays quick with 100,000 entries", async () => {
    const page = await openPage();
    const make = `(lambda io, zipfile: (lambda out: (lambda zip: ([zip.writestr(f"folder/file-{n}.txt", str(n)) for n in range(100000)], zip.close(), out.getvalue())[2])(zipfile.ZipFile(out, "w")))(io.BytesIO()))(__import__("io"), __import__("zipfile"))`;
    const longestTask = program === "chromium" ? await watchTasks(page) : undefined;
    await pick(page, "many.zip", python(make));
    await shows(page, "#shown", "1 to 100 of 100,000");
    await button(page, "Next").click();
    await shows(page, "#shown", "101 to 200 of 100,000");
    await page.fill("#search", "file-99999");
    await button(page, "folder/file-99999.txt").click();
    await shows(page, "#preview pre", "99999");
    if (longestTask) expect(await longestTask()).toBeLessThan(1000);
  });

  test("recovers the sound Blocks of a damaged file, and the sound entries of an archive", async () => {
    const page = await openPage();
    const text = textBytes(300_000);
    const file = xz(["-0", "--block-size=100000"], text);
    await pick(page, "log.xz", file.with(file.length >> 1, ~file[file.length >> 1]), "Choose another");
    const { name, bytes } = await download(page, button(page, "Recover what can be saved"));
    await shows(page, "#status", "200,000 of 300,000 bytes are verified");
    expect(name).toBe("recovered-log");
    expectBytes(
      concat(bytes.subarray(0, 100_000), bytes.subarray(200_000)),
      concat(text.subarray(0, 100_000), text.subarray(200_000)),
    );

    const zip = readFileSync(packed("zip", "-0", "-r", "a.zip")[0]);
    const at = zip.indexOf("IHDR");
    await pick(page, "a.zip", zip.with(at, 0));
    expect(await page.textContent("#input-error")).toBe("");
    expect((await download(page, button(page, "Save all as .zip"))).name).toBe("a-in-part.zip");
    await shows(page, "#status", "Saved 3 files, and left out 1");
    await shows(page, "#archive-error", "site/dot.png");
  });

  test("packs no .tar.xz in the clear while a password stands in the form", async () => {
    const page = await openPage();
    await page.setInputFiles("#file", join(plant(), Object.keys(FILES)[0]));
    await field(page, "protect with").fill("sesame");
    await field(page, "archive").selectOption("tar.xz");
    await button(page, "Pack").click();
    await shows(page, "#pack-error", "cannot be protected");
    expect(await page.isHidden("#packed")).toBe(true);
  });

  test.each([
    ["7z", "sesame"],
    ["zip", ""],
    ["tar.xz", ""],
  ])("packs a folder, or loose files, as %s", async (format, password) => {
    const page = await openPage();
    const cwd = plant();
    // WebDriver BiDi has no way to choose a folder.
    const isFolder = program === "chromium";
    if (isFolder) await page.setInputFiles("#folder", join(cwd, "site"));
    else
      await page.setInputFiles(
        "#file",
        Object.keys(FILES).map((name) => join(cwd, name)),
      );
    await shows(page, "#input-facts", "4 files");
    await field(page, "archive").selectOption(format);
    if (password) await field(page, "protect with").fill(password);
    await button(page, "Pack").click();
    await shows(page, "#status", "Packed");
    const archive = await download(page, page.locator("#packed"));
    expect(archive.name).toBe(`${isFolder ? "site" : "files"}.${format}`);
    if (password) expect(() => expectTree(archive, ["-pwrong"])).toThrow(/password/i);
    expectTree(archive, [`-p${password}`], isFolder ? undefined : basename);
  });

  test("shows the progress of packing, and cancels it", async () => {
    const page = await openPage();
    await pick(page, "large", mixedBytes(48 << 20));
    await button(page, "Pack").click();
    await shows(page, "#amounts", "read");
    await button(page, "Cancel").click();
    await shows(page, "#status", "Cancelled");
    expect(await page.locator("#packed").isHidden()).toBe(true);
  });

  test("gives each result a name of its own, keeps the dropped file's map, and unpacks other formats", async () => {
    const page = await openPage();
    const text = textBytes(50_000);
    await pick(page, "notes.xz", xz(["-0", "--block-size=20000"], text));
    expect((await download(page, page.locator("#unpacked"))).name).toBe("notes");
    await unfoldComparison(page);
    await field(page, "preset 1").check();
    expect(await field(page, "preset 9").isChecked()).toBe(false);
    await button(page, "Run").click();
    await shows(page, "#status", "verified");
    expect(await page.textContent("#map-name")).toBe("notes.xz");
    await button(page, "Blocks").nth(1).click();
    await shows(page, "#map-name", "notes-2.xz");
    await button(page, "Back to the file that you opened").click();
    await shows(page, "#map-name", "notes.xz");
    await field(page, "your chain").uncheck();
    await field(page, "format").selectOption("lzip");
    await button(page, "Run").click();
    await page.locator("#results li").nth(8).waitFor();
    const names = await page.locator("#results a").evaluateAll((links) => links.map((link) => link.download));
    expect([new Set(names).size, names[1], names[8]]).toEqual([9, "notes-2.xz", "notes-9.lz"]);

    await pick(page, "notes.lzma", xz(["-Flzma"], text));
    await shows(page, "#input-facts", "of lzma, which unpack to 50,000 bytes");
    await shows(page, "#compare-input", "The input is notes, 50,000 bytes");
  });

  test("offers only values that it then accepts, and takes an error away with its cause", async () => {
    const page = await openPage();
    await pick(page, "words", textBytes(1000));
    await unfoldComparison(page);
    for (const name of ["dict_size", "nice_len", "depth"]) {
      const hint = await page
        .locator(".fields > div", { has: field(page, name) })
        .locator("small")
        .textContent();
      for (const value of hint.split(" to ")) {
        await field(page, name).fill(value);
        expect(await page.textContent("#chain-error")).toBe("");
      }
      await field(page, name).fill("");
    }
    expect(await field(page, "lp").locator("option:enabled").allTextContents()).toEqual(["default", "0", "1"]);

    await field(page, "dict_size").fill("1");
    await button(page, "Run").click();
    await shows(page, "#status", "Correct the error");
    await field(page, "dict_size").fill("");
    await shows(page, "#status", "Ready");
  });
});
