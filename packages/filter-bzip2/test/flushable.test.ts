import { createEncoder } from "@xzkit/core";
import { describe, it } from "vitest";
import { drive, expectBytes } from "../../../test/support/coding.js";
import { concat, randomBytes, textBytes } from "../../../test/support/data.js";
import { has, run } from "../../../test/support/tools.js";
import { decoderOf, encoderOf, pythonEach, raw } from "./support.js";

const pieces = [
  ...Array.from({ length: 24 }, (_, index) => textBytes(37 * index, index + 1)),
  randomBytes(99_600),
  textBytes(250_000),
];

describe.skipIf(!has("python3", "bzip2")).each([
  ["raw data", () => createEncoder(raw({ level: 1, flushable: true }))],
  ["a .bz2 file", () => encoderOf({ filters: "bzip2:level=1,flushable=true" })],
])("a sync flush within the stream of %s", (_, create) => {
  it("makes all data so far decodable, by libbz2 and by us, and leaves one stream", () => {
    const encoder = create();
    const outputs = pieces.map((piece) => drive(encoder, piece, { action: "sync-flush", outputSize: 999 }));
    const decoder = decoderOf();
    for (const [index, output] of outputs.entries())
      expectBytes(drive(decoder, output, { action: "run" }), pieces[index]);

    const file = concat(...outputs, drive(encoder, concat()));
    const starts = outputs.map((_, index) => concat(...outputs.slice(0, index + 1)));
    // A BZ2Decompressor reads one stream, and may need a further call to hand over all that it has.
    const decoded = pythonEach(
      '(lambda d: d.decompress(data) + b"".join(d.decompress(b"") for _ in range(99) if not d.eof))(bz2.BZ2Decompressor())',
      [...starts, file],
    );
    for (const [index, data] of decoded.entries()) expectBytes(data, concat(...pieces.slice(0, index + 1)));
    expectBytes(run("bzip2", ["-d"], file), concat(...pieces));
  });
});
