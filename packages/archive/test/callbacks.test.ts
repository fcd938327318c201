import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { createArchive, failureOf, listArchive, workplace } from "./support.js";

const packed = async (format) => (await createArchive({ format, entries: [{ name: "a", data: "x" }] })).bytes;

describe.each(["tar", "zip"])("an asynchronous callback, with %s", (format) => {
  it("is awaited as onEntry, and can fail the work or be aborted", async () => {
    const archive = await packed(format);
    const onEntry = () => Promise.reject(new Error("refused"));
    await expect(listArchive(archive, { onEntry })).rejects.toThrow("refused");
    await expect(workplace({}).extract(archive, { onEntry })).rejects.toThrow("refused");
    const controller = new AbortController();
    const stalling = () => new Promise(() => controller.abort(new Error("stopped")));
    await expect(listArchive(archive, { onEntry: stalling, signal: controller.signal })).rejects.toThrow("stopped");
  });

  it("is refused as filter, where it would take everything", async () => {
    const { at, extract } = workplace({ secret: "x" });
    const filter = async () => false;
    expect(await failureOf(extract(await packed(format), { filter }))).toMatch(/^OPTIONS: .*filter.*promise/);
    const creating = createArchive({ file: at("out"), format, cwd: at("."), files: ["secret"], filter });
    expect(await failureOf(creating)).toMatch(/^OPTIONS: .*filter.*promise/);
    expect(fs.existsSync(at("out"))).toBe(false);
  });
});
