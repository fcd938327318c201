import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { expectBytes } from "./support/coding.js";
import { concat, randomBytes, textBytes, utf8 } from "./support/data.js";
import { button, describeBuiltPage, download, pick, row, shows } from "./support/page.js";
import { run, scratchFolder, xz } from "./support/tools.js";

const FILES = { "a.txt": textBytes(30_000), "b.bin": randomBytes(90_000), "c.txt": textBytes(20_000) };
const NAMES = Object.keys(FILES).join(" ");

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
  return cwd;
}

/** What a shell script prints in a folder with these files. */
const output = (script, files = FILES) => run("sh", ["-c", script], undefined, { cwd: folderWith(files) });
const makeTar = () => output(`tar -cf - ${NAMES}`);
const makeSevenZip = (switches = "") => output(`7zz a ${switches} a.7z ${NAMES} >/dev/null; cat a.7z`);
const overwritten = (bytes, at) => Uint8Array.from(bytes).fill(0x55, at, at + 20);
const namesIn = ({ bytes }) => new TextDecoder().decode(output("unzip -Z1 all.zip", { "all.zip": bytes }));
const namesOf = (rows) => rows.locator(".name").allTextContents();

async function pickAll(page, files) {
  const cwd = folderWith(files);
  await page.setInputFiles(
    "#file",
    Object.keys(files).map((name) => join(cwd, name)),
  );
}

describeBuiltPage("the playground with damaged and odd files", ({ test, openPage }) => {
  test("says of all that a late check has not verified that it may be wrong, also once it is saved", async () => {
    const page = await openPage();
    await pick(page, "t.tar.gz", overwritten(run("gzip", [], makeTar()), 60_000));
    const warning = await page.textContent("#archive-warning");
    expect(warning).toContain("these may be wrong: a.txt; b.bin; c.txt");
    expect(await row(page, "may be wrong").count()).toBe(3);
    await button(page, "b.bin").click();
    await shows(page, "#preview-note", "may be wrong");
    expect((await download(page, button(page, "Save"))).name).toBe("unverified-b.bin");
    await shows(page, "#status", "Saved, but it may be wrong");
    expect((await download(page, button(page, "Save all as .zip"))).name).toBe("t-unverified.zip");
    await shows(page, "#archive-error", "Saved, but may be wrong: a.txt; b.bin; c.txt");
    expect(await page.textContent("#archive-warning")).toBe(warning);
  });

  test("lists a .tar.xz with padding or other bytes after it", async () => {
    const page = await openPage();
    const file = xz(["-0"], makeTar());
    await pick(page, "padded.tar.xz", concat(file, new Uint8Array(1001)));
    expectBytes((await download(page, button(page, "Save c.txt"))).bytes, FILES["c.txt"]);
    expect(await page.textContent("#archive-warning")).toBe("");
    await pick(page, "junk.tar.xz", concat(file, utf8("junk")));
    await shows(page, "#archive-warning", "Other bytes follow");
    expect(await namesOf(row(page, "KiBxz"))).toEqual(Object.keys(FILES));
  });

  test("lists a .tar.xz whose content is too large to hold", async () => {
    const page = await openPage();
    const header = output("truncate -s 1040M zeros; tar -cf - zeros | head -c 512", {});
    const zeros = Array(65).fill(xz(["-0", "-Cnone"], new Uint8Array(16 << 20)));
    await pick(page, "large.tar.xz", concat(xz(["-0"], header), ...zeros, xz(["-0"], makeTar())));
    await shows(page, "#archive-summary", "tar in xz: 4 entries, 1 GiB");
  });

  test("shows the entries that recovery can save, and says which are unverified or lost", async () => {
    const page = await openPage();
    const tar = makeTar();
    const file = xz(["-0", "--block-size=20000"], tar);
    const stored = Buffer.from(file).indexOf(tar.subarray(60_000, 60_100));
    const recover = async (name, bytes, status) => {
      await pick(page, name, bytes, status);
      await button(page, "Recover what can be saved").click();
      await shows(page, "#status", "Recovered");
      return [await namesOf(row(page, "")), await page.textContent("#archive-warning")];
    };

    expect(await recover("check.tar.xz", overwritten(file, stored))).toEqual([
      ["a.txt", "b.bin", "c.txt"],
      "Not verified by any check, so these may be wrong: b.bin",
    ]);
    // This takes the header of the Block whose data is stored there.
    expect(await recover("gap.tar.xz", overwritten(file, stored - 20))).toEqual([["a.txt", "c.txt"], "Lost: b.bin"]);
    expectBytes((await download(page, button(page, "Save c.txt"))).bytes, FILES["c.txt"]);
    const all = await download(page, button(page, "Save all as .zip"));
    expect([all.name, namesIn(all)]).toEqual(["gap-in-part.zip", "a.txt\nc.txt\n"]);

    expect(await recover("cut.tar", tar.subarray(0, 60_000))).toEqual([
      ["a.txt"],
      "Lost: b.bin; any entries at the end",
    ]);
    expect(await recover("start.tar", overwritten(tar, 0), "Choose another")).toEqual([
      ["b.bin", "c.txt"],
      "Lost: any entries just before byte 30,720",
    ]);
  });

  test("says that a cut 7z or ZIP archive cannot be recovered, and that a volume needs the others", async () => {
    const page = await openPage();
    const sevenZip = makeSevenZip();
    for (const [name, bytes, advice] of [
      ["a.7z", sevenZip.subarray(0, 50_000), "can recover nothing"],
      ["a.zip", output(`zip -q - ${NAMES}`).subarray(0, 50_000), "can recover nothing"],
      ["a.7z.001", sevenZip.subarray(0, 50_000), "Drop all the volumes together"],
      ["a.7z.002", sevenZip.subarray(50_000), "Drop all the volumes together"],
    ]) {
      await pick(page, name, bytes, "Choose another");
      await shows(page, "#input-name", name);
      await shows(page, "#input-error", advice);
      expect(await page.isHidden("#recover")).toBe(true);
    }
  });

  test("tells volumes, which may count from 000, from files that only have numbers", async () => {
    const page = await openPage();
    const sevenZip = makeSevenZip();
    await pickAll(page, { "backup.000": sevenZip.subarray(0, 50_000), "backup.001": sevenZip.subarray(50_000) });
    await shows(page, "#archive-summary", "7z: 3 entries");
    for (const [first, second] of [
      ["log.001", "log.002"],
      ["report.100", "report.200"],
    ]) {
      await pickAll(page, { [first]: first, [second]: second });
      await shows(page, "#input-facts", `2 files, ${2 * first.length} bytes, to pack`);
      await button(page, "Pack").click();
      await shows(page, "#status", "Packed");
      const { bytes } = await download(page, page.locator("#packed"));
      expectBytes(output(`7zz e -so a.7z ${second}`, { "a.7z": bytes }), utf8(second));
    }
  });

  test("closes its dialogs when another file comes", async () => {
    const page = await openPage();
    await pickAll(page, { "a.7z": makeSevenZip("-psesame -mhe=on") });
    await page.locator("#password:focus").waitFor();
    await pick(page, "a.tar", makeTar());
    await button(page, "a.txt").click();
    await page.locator("#preview pre").waitFor();
    await pickAll(page, { "words.txt": "words" });
    await shows(page, "#input-name", "words.txt");
    expect(await page.locator("dialog[open]").count()).toBe(0);
  });

  test("shows where links point, and treats a hard link as its target", async () => {
    const page = await openPage();
    await pick(page, "a.tar", output("ln a.txt hard; ln -s a.txt soft; tar -cf - a.txt hard soft"));
    expect(await namesOf(row(page, "link"))).toEqual(["hard → a.txt", "soft → a.txt"]);
    expectBytes((await download(page, button(page, "Save hard"))).bytes, FILES["a.txt"]);
    const { bytes } = await download(page, button(page, "Save all as .zip"));
    expectBytes(output("unzip -p all.zip hard", { "all.zip": bytes }), FILES["a.txt"]);

    await pick(page, "a.zip", output("ln -s c.txt other; zip -qy a.zip other; cat a.zip"));
    await button(page, "Show target of other").click();
    await shows(page, "#entries", "other → c.txt");
  });

  test("previews Latin-1, and says that a picture is cut", async () => {
    const page = await openPage();
    const dataUrl = await page.evaluate(() => {
      const canvas = document.createElement("canvas");
      canvas.getContext("2d").fillText("A picture", 10, 75);
      return canvas.toDataURL();
    });
    const png = Buffer.from(dataUrl.split(",")[1], "base64");
    const files = {
      "latin.txt": Buffer.from("Grüße", "latin1"),
      "long.txt": utf8(`a${"ü".repeat(70_000)}`),
      "head.png": png.subarray(0, 20),
      "half.png": png.subarray(0, png.length >> 1),
      "whole.png": png,
    };
    await pick(page, "a.tar", output("tar -cf - *", files));
    for (const [name, id, text] of [
      ["latin.txt", "#preview pre", "Grüße"],
      ["long.txt", "#preview pre", /^aü+$/],
      ["head.png", "#preview-note", "cut short"],
      ["half.png", "#preview-note", "cut short"],
      ["whole.png", "#preview-note", /bytes\.\s*$/],
    ]) {
      await button(page, name).click();
      await shows(page, "#preview[open] h2", name);
      await shows(page, id, text);
      await button(page, "Close").click();
    }
  });
});
