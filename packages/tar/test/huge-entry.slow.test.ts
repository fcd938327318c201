import { spawn } from "node:child_process";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { compressSync, decompressChunks } from "@xzkit/core";
import { describe, expect, test } from "vitest";
import { has, scratchFolder } from "../../../test/support/tools.js";
import { createTarXzStream, readTarXz } from "../src/index.js";
import { END, header, member } from "./support.js";

const PIECE = new Uint8Array(1 << 20);
const PIECES = 8193;
const SIZE = PIECES * PIECE.length;

async function measure(entries) {
  const found: unknown[] = [];
  for await (const entry of entries) {
    let size = 0;
    for await (const chunk of entry.chunks()) size += chunk.length;
    found.push([entry.name, entry.size, size]);
  }
  return found;
}

const EXPECTED = [
  ["big", SIZE, SIZE],
  ["after", 3, 3],
];

describe.skipIf(!has("tar"))("an entry over 8 GiB", () => {
  test("GNU tar finds the entry after ours", async () => {
    async function* content() {
      for (let i = 0; i < PIECES; i++) yield PIECE;
    }
    const files = [
      { name: "big", size: SIZE, content: content() },
      { name: "after", content: "end" },
    ];
    const tar = spawn("tar", ["-xOf", "-", "after"]);
    const output = text(tar.stdout);
    await pipeline(decompressChunks(createTarXzStream({ files, preset: 0, check: "none" })), tar.stdin);
    expect(await output).toBe("end");
  });

  test("we read GNU tar's, with a PAX size", async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "big"), "");
    truncateSync(join(cwd, "big"), SIZE);
    writeFileSync(join(cwd, "after"), "end");
    const tar = spawn("tar", ["-H", "posix", "-b", "512", "-cf", "-", "big", "after"], { cwd });
    expect(await measure(readTarXz(tar.stdout, { passthrough: true }))).toEqual(EXPECTED);
  });
});

test("an entry over 8 GiB with a base-256 size is read from .xz", async () => {
  const pack = (bytes) => compressSync(bytes, { preset: 0, check: "none" });
  async function* streams() {
    yield pack(header("big", 0, "0", { 124: "\x80\0\0\0\0\0\0\x02\0\x10\0\0" }));
    const zeros = pack(PIECE);
    for (let i = 0; i < PIECES; i++) yield zeros;
    yield* [pack(member("after", "end")), pack(END)];
  }
  expect(await measure(readTarXz(streams()))).toEqual(EXPECTED);
});
