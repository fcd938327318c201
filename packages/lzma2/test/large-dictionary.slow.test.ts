import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { drive } from "../../../test/support/coding.js";
import { concat, randomBytes } from "../../../test/support/data.js";
import { has, run } from "../../../test/support/tools.js";
import { decoderOf, encoderOf } from "./support.js";

const MIB = 1 << 20;

describe.skipIf(!has("xz"))("a dictionary whose tables reach past 2 GiB of memory", () => {
  it.each([
    ["mf=bt4", 320],
    ["mode=fast,mf=hr5", 1536],
  ])("finds a match from its far end with %s at %i MiB", (search, mebibytes) => {
    const noise = randomBytes(MIB);
    const pieces = [noise, ...Array(mebibytes - 2).fill(new Uint8Array(MIB)), noise];
    const encoder = encoderOf(`lzma2:${search},dict=${mebibytes}MiB`);
    const parts = pieces.map((piece) => drive(encoder, piece, { action: "run" }));
    const packed = concat(...parts, drive(encoder, new Uint8Array()));
    expect(packed.length).toBeLessThan(1.3 * MIB);

    const expected = pieces.reduce((hash, piece) => hash.update(piece), createHash("md5")).digest("hex");
    const theirs = run("sh", ["-c", `xz -dc -Fraw --lzma2=dict=${mebibytes}MiB | md5sum`], packed);
    expect(new TextDecoder().decode(theirs).slice(0, 32)).toBe(expected);

    const decoder = decoderOf(`lzma2:dict=${mebibytes}MiB`);
    const io = { input: packed, inputPos: 0, output: new Uint8Array(MIB), outputPos: 0 };
    const ours = createHash("md5");
    for (let isDone = false; !isDone; io.outputPos = 0) {
      isDone = decoder.code(io, "finish");
      ours.update(io.output.subarray(0, io.outputPos));
    }
    expect(ours.digest("hex")).toBe(expected);
  });
});
