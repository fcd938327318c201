import { compressSync, decompressSync } from "@xzkit/core";
import { describe, expect, test } from "vitest";
import { concat, randomBytes, utf8 } from "../../../test/support/data.js";
import { createTarXz, createTarXzStream, extractTarXz, listTarXz, readTarXz } from "../src/index.js";
import { archiveOf, drain, END, failure, header, member, namesOf, pax, text } from "./support.js";

const file = member("a", "one");

describe("headers", () => {
  test("a PAX record beats a long name, which beats a global record; an empty one undoes it", async () => {
    const archive = archiveOf(
      ...[pax({ uname: "all" }, "g"), pax({ gid: 7 }, "g"), file],
      ...[pax({ path: "\ufeffé", size: 3, mtime: "-1.5", uname: "" }), member("L", "long\0", "L"), header("cut/")],
      ...[file.subarray(512), member("L", "long\0", "L"), member("K", "far\0", "K"), header("s", 0, "2"), END],
    );
    expect(await extractTarXz(archive)).toMatchObject([
      { name: "a", entry: { uname: "all", gid: 7, mode: 0o644 } },
      { name: "\ufeffé", data: utf8("one"), entry: { type: "file", uname: "", mtime: new Date(-1500) } },
      { name: "long", entry: { type: "symlink", linkname: "far", uname: "all" } },
    ]);
  });

  test("an owner's name that fills its field ends in a NUL there, and is whole in a PAX record", async () => {
    const uname = "u".repeat(32);
    const archive = await createTarXz({ files: [{ name: "a", content: "", uname }] });
    const header = decompressSync(archive).subarray(1024, 1536);
    expect(header.subarray(265, 297)).toEqual(utf8(`${uname.slice(1)}\0`));
    expect(await listTarXz(archive)).toMatchObject([{ uname }]);
  });

  test("an owner's name that is not ASCII is in a PAX record, whose encoding is defined", async () => {
    const owners = { uname: "zoë", gname: "équipe" };
    const archive = await createTarXz({ files: [{ name: "a", content: "", ...owners }] });
    const records = utf8("14 uname=zoë\n17 gname=équipe\n\0");
    expect(decompressSync(archive).subarray(512, 512 + records.length)).toEqual(records);
    expect(await listTarXz(archive)).toMatchObject([owners]);
  });

  test("base-256 numbers, labels, old folders and stated sizes of links are understood", async () => {
    const numbers = header("n", 0, "0", { 108: "\x80\0\0\0\x01\0\0\0", 136: "\xff".repeat(12) });
    const archive = archiveOf(header("label", 0, "V"), numbers, header("d/", 0, "\0"), header("l", 9, "1"), END);
    expect(await listTarXz(archive)).toMatchObject([
      { uid: 2 ** 24, mtime: new Date(-1000) },
      { type: "directory" },
      { type: "link", size: 0 },
    ]);
  });

  test.each([
    ["FORMAT", /not a tar/, [utf8("plain text")]],
    ["CORRUPT", /byte 1024 .* checksum/, [file, header("b").fill(99, 0, 1), END]],
    ["CORRUPT", /invalid size/, [header("a", 0, "0", { 124: "9" }), END]],
    ["CORRUPT", /invalid size/, [pax({ size: -1 }), file, END]],
    ["CORRUPT", /malformed PAX/, [member("x", "99 path=b\n", "x"), file, END]],
    ["CORRUPT", /label/, [pax({ path: "b" }), header("label", 0, "V"), file, END]],
    ["CORRUPT", /NUL/, [pax({ path: "a\0b" }), file, END]],
    ["TRUNCATED", /extension header/, [pax({ path: "b" }), END]],
    ["TRAILING_DATA", /byte 1024/, [file, END, file, END]],
    ["TRAILING_DATA", /follows/, [file, END, new Uint8Array(20000), [1]]],
    ["UNSUPPORTED", /sparse/, [header("a", 0, "S"), END]],
    ["UNSUPPORTED", /sparse/, [pax({ "GNU.sparse.major": 2 }), file, END]],
    ["UNSUPPORTED", /volume/, [header("a", 0, "M"), END]],
    ["UNSUPPORTED", /type "Q"/, [header("a", 0, "Q"), END]],
    ["UNSUPPORTED", /nameEncoding/, [header("caf\xe9"), END]],
    ["OUTPUT_LIMIT", /maxHeaderSize/, [header("x", 2 ** 30, "x")]],
  ])("%s: %s", async (code, message, parts) => {
    await expect(listTarXz(archiveOf(...parts))).rejects.toMatchObject(failure(code, message));
  });

  test("an archive that is cut anywhere before its end blocks is refused", async () => {
    const tar = concat(file, pax({ path: "b" }), file);
    for (const size of [0, 512, 514, 600, 1024, 1100, 1536, 1600, 2048, 2560, 3072]) {
      await expect(extractTarXz(archiveOf(tar.subarray(0, size)))).rejects.toMatchObject(failure("TRUNCATED"));
    }
  });

  test("options accept a missing end, later data and another encoding", async () => {
    const warnings: unknown[] = [];
    const lenient = { trailing: "ignore", onWarning: ({ code }) => warnings.push(code) } as const;
    expect(namesOf(await listTarXz(archiveOf(file), { requireEnd: false }))).toEqual(["a"]);
    expect(namesOf(await listTarXz(archiveOf(file, END, file), lenient))).toEqual(["a"]);
    expect(warnings).toEqual(["TRAILING_DATA"]);
    expect(namesOf(await listTarXz(archiveOf(header("caf\xe9"), END), { nameEncoding: "latin1" }))).toEqual(["café"]);
    expect(namesOf(await listTarXz(archiveOf(file, END, utf8("rest of the record"))))).toEqual(["a"]);
  });

  test("limits are refused before the content is read", async () => {
    const longName = [pax({ path: "n".repeat(3000) }), file];
    for (const [options, parts] of [
      [{}, [header("a", 2 ** 32)]],
      [{ maxEntries: 1 }, [file, file]],
      [{ maxOutputSize: 5 }, [file, file]],
      [{ maxHeaderSize: 2000 }, [pax({}), pax({}), pax({}), pax({}), file]],
      [{ maxHeaderSize: 5000 }, [...longName, ...longName, ...longName]],
    ] as const) {
      await expect(extractTarXz(archiveOf(...parts), options)).rejects.toMatchObject(failure("OUTPUT_LIMIT"));
    }
  });
});

describe("streaming", () => {
  const two = archiveOf(member("d/a", "one"), member("d/b", "two"), END);

  test("every kind of source and format is read, with strip and filter", async () => {
    const tar = concat(member("d/", "", "5"), member("d/a", "one"), member("d/b", "two"), END);
    const trickle = (async function* () {
      for (let at = 0; at < two.length; at++) yield two.subarray(at, at + 1);
    })();
    const others = ["lzma", "lzip"].map((format) => compressSync(tar, { format, preset: 0 }));
    for (const source of [two.slice().buffer, new Blob([two]), new Blob([two]).stream(), trickle, ...others]) {
      const files = await extractTarXz(source, { strip: 1, filter: ({ name }) => name !== "d/a" });
      expect(files.map(({ name, data }) => [name, text(data)])).toEqual([["b", "two"]]);
    }
  });

  test("content is read once, and only at its entry", async () => {
    const entries = readTarXz(two);
    const [first, second] = [(await entries.next()).value, (await entries.next()).value];
    await expect(first?.bytes()).rejects.toMatchObject(failure("USAGE", /stands at/));
    expect(await new Response(second?.stream()).text()).toBe("two");
    await expect(second?.bytes()).rejects.toMatchObject(failure("USAGE", /once/));
  });

  test("entries can be repacked as they are read", async () => {
    async function* files() {
      for await (const entry of readTarXz(two)) yield { ...entry, content: entry.chunks() };
    }
    expect(await extractTarXz(createTarXzStream({ files: files(), preset: 0 }))).toEqual(await extractTarXz(two));
  });

  test("a reader that waits holds back the content, and leaving stops it", async () => {
    const piece = randomBytes(1 << 16);
    let hasStopped = false;
    let given = 0;
    async function* content() {
      try {
        for (; ; given += piece.length) yield piece;
      } finally {
        hasStopped = true;
      }
    }
    const files = [{ name: "endless", size: 2 ** 40, content: content() }];
    for await (const entry of readTarXz(createTarXzStream({ files, preset: 0, threads: 1 }))) {
      expect(entry.size).toBe(2 ** 40);
      await new Promise((resolve) => setTimeout(resolve, 30));
      expect(given).toBeLessThan(16 << 20);
      break;
    }
    await expect.poll(() => hasStopped).toBe(true);
  });

  test("aborts, and errors of callbacks and sources, pass through", async () => {
    const error = new Error("mine");
    const fail = () => {
      throw error;
    };
    const broken = { [Symbol.asyncIterator]: () => ({ next: fail }) };
    const signal = AbortSignal.abort(error);
    for (const attempt of [
      () => extractTarXz(two, { filter: fail }),
      () => listTarXz(two, { onProgress: fail }),
      async () => drain(readTarXz(two, { signal })),
      () => listTarXz(broken),
      () => createTarXz({ files: [], signal }),
      () => createTarXz({ files: [{ name: "a", size: 1, content: broken }] }),
    ]) {
      await expect(attempt()).rejects.toBe(error);
    }
  });

  test.each([
    [{ name: "" }, "OPTIONS", /files\[0]\.name/],
    [{ name: "a\0" }, "OPTIONS", /NUL/],
    [{ name: "a", contents: "" }, "OPTIONS", /did you mean content/],
    [{ name: "a/", content: "x" }, "OPTIONS", /content: a directory/],
    [{ name: "a", type: "link" }, "OPTIONS", /linkname/],
    [{ name: "a", content: new Blob([]).stream() }, "OPTIONS", /size: needed/],
    [{ name: "a", content: "xy", size: 1 }, "USAGE", /has more/],
    [{ name: "a", content: "xy", size: 3 }, "USAGE", /only 2/],
  ])("a wrong entry to pack is named: %#", async (entry, code, message) => {
    await expect(createTarXz({ files: [entry as never] })).rejects.toMatchObject(failure(code, message));
  });
});
