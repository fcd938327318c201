import * as fs from "node:fs";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { randomBytes } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { extract7z } from "../../bundle/src/7z.node.js";
import { listArchive as listAnywhere } from "../../bundle/src/archive-api.js";
import { create, list } from "../../bundle/src/tar.node.js";
import {
  createArchive,
  extractArchive,
  failureOf,
  filesBelow,
  listArchive,
  openArchive,
  workplace,
} from "./support.js";

async function serve(handle) {
  const server = createServer(handle).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await new Promise((resolve) => server.once("listening", resolve));
  return `http://127.0.0.1:${server.address().port}/a`;
}

describe.skipIf(process.platform === "win32" || !has("tar", "xz", "7zz", "zip"))("sources", () => {
  test.each(["tar -cJf a src", "tar -cf a src", "7zz a -t7z a.tmp src; mv a.tmp a", "zip -qr - src > a"])(
    "of every kind are extracted: %s",
    async (line) => {
      const { sh, at, source, extract } = workplace();
      sh(line);
      const bytes = fs.readFileSync(at("a"));
      async function* inOneBuffer() {
        const buffer = Buffer.alloc(333);
        for (let at = 0; at < bytes.length; at += buffer.length) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
      }
      const response = await fetch(await serve((_, answer) => answer.end(bytes)));
      const blob = new Blob([bytes]);
      for (const each of [
        pathToFileURL(at("a")),
        bytes,
        blob,
        blob.stream(),
        fs.createReadStream(at("a")),
        inOneBuffer(),
        response,
      ]) {
        expect((await extract(each)).files).toEqual(source());
      }
    },
  );

  test("a server's refusal, a stream that is read twice and one that is too large to keep are explained", async () => {
    const { sh, at } = workplace();
    sh("tar -cf a src; zip -qr b.zip src");
    const refusal = await fetch(await serve((_, answer) => answer.writeHead(404).end()));
    expect(await failureOf(openArchive(refusal))).toBe("USAGE: The server answered 404 Not Found");
    const archive = await openArchive(fs.createReadStream(at("a")));
    await archive.list();
    expect(await failureOf(archive.list())).toMatch(/^USAGE: .*only once/);
    expect(await listAnywhere(fs.createReadStream(at("b.zip")))).toHaveLength(6);
    expect(await failureOf(listAnywhere(fs.createReadStream(at("b.zip")), { maxSpoolSize: 999 }))).toMatch(
      /^OUTPUT_LIMIT: .*maxSpoolSize/,
    );
  });

  test("a large ZIP archive from a stream is kept on disk", async () => {
    const { sh, at, source, extract } = workplace({ "src/large": Buffer.alloc(5 << 20, "filler"), "src/last": "last" });
    sh("zip -qr0 a.zip src");
    expect((await extract(fs.createReadStream(at("a.zip")))).files).toEqual(source());
  });

  test("a tar archive that can seek gives the last entry of a name, as bytes and as a stream", async () => {
    const { sh, at } = workplace({ f: "old" });
    sh("tar -cf a f; printf new > f; tar -rf a f; xz a");
    const archive = await openArchive(at("a.xz"));
    expect([
      archive.compression,
      String(Buffer.from(await archive.read("f"))),
      await new Response(archive.stream("f")).text(),
    ]).toEqual(["xz", "new", "new"]);
    await archive[Symbol.asyncDispose]();
    expect(await failureOf(archive.read("f"))).toMatch(/^USAGE: .*closed/);
  });

  test("an abort ends the wait for a silent one, and leaves nothing", async () => {
    const { sh, at } = workplace();
    sh("7zz a a.7z src; tar -cf a.tar src");
    const [sevenZip, tar] = ["a.7z", "a.tar"].map((name) => fs.readFileSync(at(name)));
    const cwd = at("out");
    for (const start of [
      (silence, signal) => {
        const read = (offset, length) => (offset === 32 ? silence() : sevenZip.subarray(offset, offset + length));
        return extract7z({ file: { size: sevenZip.length, read }, cwd, signal });
      },
      ...[tar, sevenZip].map((bytes) => (silence, signal) => {
        async function* chunks() {
          yield bytes.subarray(0, 5000);
          await silence();
        }
        return extractArchive(chunks(), { cwd, signal });
      }),
    ]) {
      const controller = new AbortController();
      const silence = () => new Promise(() => setTimeout(() => controller.abort("enough"), 5));
      await expect(start(silence, controller.signal)).rejects.toBe("enough");
      expect(fs.existsSync(cwd)).toBe(false);
    }
  });
});

describe.skipIf(process.platform === "win32" || !has("tar", "xz", "bzip2"))("creating", () => {
  test.each([
    ["a.tar", "cat"],
    ["a.tar.lz", "xz -dcFlzip"],
    ["a.tlz", "xz -dcFlzma"],
    ["a.tar.bz2", "bzip2 -dc"],
    ["a", "xz -dcFxz"],
  ])("%s follows its suffix", async (name, program) => {
    const { sh, at, source } = workplace();
    await createArchive({
      file: at(name),
      cwd: at("."),
      files: ["src"],
      entries: [{ name: "note", data: "hi" }],
      preset: 0,
    });
    sh(`mkdir out; ${program} < ${name} | tar -xC out`);
    expect(filesBelow(at("out"))).toEqual({ ...source(), note: "hi" });
  });

  test("create of xzkit/tar follows the suffix, or refuses it", async () => {
    const { sh, at } = workplace();
    const files = [{ name: "a", content: "hi" }];
    await create({ file: at("a.tar.lz"), files });
    await create({ file: at("a.tar"), files });
    expect(String(Buffer.from(sh("xz -dcFlzip a.tar.lz | tar -xO; cat a.tar | tar -xO")))).toBe("hihi");
    expect(await list({ file: at("a.tar") })).toMatchObject([{ name: "a" }]);
    for (const name of ["a.zip", "a.7z", "a.tgz"])
      expect(await failureOf(create({ file: at(name), files }))).toMatch(/^UNSUPPORTED: .*only \.tar\.xz/);
  });

  test("a failure leaves no folder, and names no temporary file", async () => {
    const { at } = workplace({});
    const files = [{ name: "a", content: "hi", size: 3 }];
    expect(await failureOf(create({ file: at("new/deep/a.txz"), files }))).toMatch(/^USAGE: /);
    expect(fs.readdirSync(at("."))).toEqual([]);
    // The name is taken by a folder while the archive is written.
    async function* content() {
      fs.mkdirSync(at("a.txz"));
      yield new Uint8Array(1);
    }
    const error = await create({ file: at("a.txz"), files: [{ name: "a", size: 1, content: content() }] }).catch(
      (error) => error,
    );
    expect(error).toMatchObject({
      code: "EISDIR",
      path: fs.realpathSync(at("a.txz")),
      message: expect.not.stringContaining(".xzkit-"),
    });
  });
});

test("says where the archive goes, when it is given among the options", async () => {
  expect(await failureOf(openArchive({ file: "a.7z" }))).toMatch(/^USAGE: Expected the archive first/);
});

test("says why a temporary file is needed, where none can be made", async () => {
  const { bytes } = await createArchive({ format: "zip", entries: [{ name: "a", data: randomBytes(5 << 20) }] });
  const absent = workplace({}).at("absent");
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, absent);
  expect(await failureOf(listArchive(new Blob([bytes]).stream()))).toMatch(/cannot seek.*absent.*set TMPDIR/);
});
