import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decompressSync } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { expectBytes } from "../../../test/support/coding.js";
import { concat, mixedBytes, textBytes } from "../../../test/support/data.js";
import { has, run, scratchFolder } from "../../../test/support/tools.js";
import { awkwardInputs, decode, EMPTY_FILE, encode, HELLO, HELLO_FILE, pythonEach, raw } from "./support.js";

describe("known bytes", () => {
  it("decodes what bzip2 wrote", () => {
    expectBytes(decode(HELLO_FILE), HELLO);
    expect(decode(EMPTY_FILE)).toHaveLength(0);
  });

  it("writes the same empty stream, and the same header and CRC for a block", () => {
    expectBytes(encode("", { preset: 9 }), EMPTY_FILE);
    expectBytes(encode(HELLO, { preset: 9 }).subarray(0, 17), HELLO_FILE.subarray(0, 17));
  });
});

describe.skipIf(!has("python3"))("Python's bz2", () => {
  const inputs = awkwardInputs();

  it("reads what we write of runs, periods and full blocks", () => {
    const files = inputs.map((data) => encode(data, { preset: 1 }));
    const outputs = pythonEach("bz2.decompress(data)", files);
    for (const [index, data] of inputs.entries()) expectBytes(outputs[index], data);
  });

  it("writes what we read of them", () => {
    const files = pythonEach("bz2.compress(data, 1)", inputs);
    for (const [index, data] of inputs.entries()) expectBytes(decode(files[index]), data);
  });
});

describe.skipIf(!has("bzip2"))("bzip2", () => {
  it("reads every level", () => {
    const data = textBytes(5000);
    const files = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((preset) => encode(data, { preset }));
    expectBytes(run("bzip2", ["-d"], concat(...files)), concat(...files.map(() => data)));
  });

  it("agrees on a full block of level 9, and on its size within 1%", () => {
    const data = textBytes(950_000);
    const [ours, theirs] = [encode(data, { preset: 9 }), run("bzip2", ["-9"], data)];
    expectBytes(run("bzip2", ["-d"], ours), data);
    expectBytes(decode(theirs), data);
    expect(ours.length).toBeLessThan(1.01 * theirs.length);
  });
});

describe.skipIf(!has("7zz"))("7-Zip", () => {
  const data = mixedBytes(150_000, 3);

  it("reads what we write", () => {
    expectBytes(run("7zz", ["x", "-tbzip2", "-si", "-so"], encode(data, { preset: 1 })), data);
  });

  it("stores the filter's raw data in an archive, with tables from several passes", () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "data"), data);
    run("7zz", ["a", "-mhc=off", "-m0=BZip2:d=100000b:pass=3", "k.7z", "data"], undefined, { cwd });
    const archive = readFileSync(join(cwd, "k.7z"));
    expectBytes(decompressSync(archive.subarray(32, 32 + archive.readUInt32LE(12)), raw()), data);
  });
});
