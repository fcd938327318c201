import { createRegistry, decodeProperties, encodeProperties } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { errorOf } from "../../../test/support/coding.js";
import { hex } from "../../../test/support/data.js";
import { bcjFilters } from "../src/index.js";
import { ARCHITECTURES } from "./support.js";

const registry = createRegistry();
for (const filter of bcjFilters) registry.registerFilter(filter);

it("has the IDs of the .xz specification", () => {
  const ids = Object.fromEntries(bcjFilters.map(({ name, id }) => [name, id]));
  expect(ids).toEqual({ x86: 4n, powerpc: 5n, ia64: 6n, arm: 7n, armthumb: 8n, sparc: 9n, arm64: 10n, riscv: 11n });
});

describe.each(bcjFilters)("$name", ({ id, name }) => {
  const { alignment } = ARCHITECTURES[name];
  const encode = (start_offset) => encodeProperties({ id, start_offset }, { registry });
  const decode = (bytes) => decodeProperties(id, hex(bytes), { registry });

  it("stores no properties for offset 0, and four bytes for another", () => {
    expect(encode(undefined)).toEqual(hex(""));
    expect(encode(0)).toEqual(hex(""));
    expect(encode(0xf102_0310)).toEqual(hex("100302f1"));
    expect(decode("")).toEqual({ id, start_offset: 0 });
    expect(decode("00000000")).toEqual({ id, start_offset: 0 });
    expect(decode("100302f1")).toEqual({ id, start_offset: 0xf102_0310 });
  });

  it("refuses an offset that is out of range or misaligned", () => {
    for (const offset of [-16, 2 ** 32, alignment / 2, 2 ** 32 - alignment / 2]) {
      expect(errorOf(() => encode(offset))).toMatchObject({
        code: "OPTIONS",
        message: expect.stringContaining("start_offset"),
      });
    }
  });

  it("refuses properties of another size", () => {
    for (const bytes of ["00", "0000000000"]) expect(errorOf(() => decode(bytes)).code).toBe("UNSUPPORTED");
  });
});

it("refuses a misaligned offset in a file", () => {
  const error = errorOf(() => decodeProperties("arm", hex("02000000"), { registry }));
  expect(error).toMatchObject({ code: "UNSUPPORTED", message: expect.stringContaining("multiple of 4") });
});
