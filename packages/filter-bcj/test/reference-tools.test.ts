import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { drive, expectBytes } from "../../../test/support/coding.js";
import { concat, randomBytes } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { arm64Filter, bcjFilters, riscvFilter } from "../src/index.js";
import { ARCHITECTURES, decodedByXz, decoder, denseBytes, encodedBy7zip, encodedByXz, encoder } from "./support.js";

// A piece of Node itself is real code for at least one of the filters.
const executable = readFileSync(process.execPath);
const realCode = executable.subarray(executable.length >> 2).subarray(0, 200_000);
const sampleFor = (filter) => concat(denseBytes(filter, 200_000), realCode, randomBytes(100_003));

/** One offset in the middle of the range, and one from which the addresses wrap around. */
const startsFor = ({ name }) => [0x1234_5670, 2 ** 32 - 50_000].map((start) => start + ARCHITECTURES[name].alignment);

function expectAgreement(filter, encodedByTool, start) {
  const data = sampleFor(filter);
  const filtered = encodedByTool(filter, data, start);
  expect(Buffer.compare(filtered, data)).not.toBe(0);
  expectBytes(drive(encoder(filter, start), data), filtered);
  expectBytes(drive(decoder(filter, start), filtered), data);
}

// xz has had RISC-V only since 5.6.
describe.skipIf(!has("xz")).each(bcjFilters.filter((filter) => filter !== riscvFilter))(
  "$name against xz",
  (filter) => {
    it.each([0, ...startsFor(filter)])("gives the same bytes from offset %i", (start) => {
      expectAgreement(filter, encodedByXz, start);
    });

    it("decodes bytes that were never encoded alike", () => {
      const data = denseBytes(filter, 100_000, 2);
      expectBytes(drive(decoder(filter), data), decodedByXz(filter, data));
    });
  },
);

describe.skipIf(!has("7zz"))("against 7-Zip", () => {
  it.each(bcjFilters)("$name gives the same bytes", (filter) => {
    expectAgreement(filter, encodedBy7zip, 0);
  });

  it.each([arm64Filter, riscvFilter])("$name gives the same bytes from an offset", (filter) => {
    for (const start of startsFor(filter)) expectAgreement(filter, encodedBy7zip, start);
  });
});
