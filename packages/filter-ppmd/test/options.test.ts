import { crc64Check, xzContainer } from "@xzkit/container-xz";
import { compressSync, createEncoder, decodeProperties, decompressSync, encodeProperties } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { drive, errorOf } from "../../../test/support/coding.js";
import { hex, utf8 } from "../../../test/support/data.js";
import { FILTER_PPMD } from "../src/index.js";
import { raw, registry } from "./support.js";

describe("the options of PPMd", () => {
  it("are stored as in 7z", () => {
    expect(encodeProperties({ id: "ppmd" }, { registry })).toEqual(hex("06 00000001"));
    expect(encodeProperties({ id: "ppmd", order: 32, mem: 0xc012_3456 }, { registry })).toEqual(hex("20 563412c0"));
    expect(decodeProperties(FILTER_PPMD, hex("20 563412c0"), { registry })).toMatchObject({
      order: 32,
      mem: 0xc012_3456,
    });
  });

  it.each(["06 000001", "01 00000001", "41 00000001", "06 ff070000", "06 ffffffff"])(
    "refuse the properties %s",
    (bytes) => {
      expect(errorOf(() => decodeProperties(FILTER_PPMD, hex(bytes), { registry })).code).toBe("UNSUPPORTED");
    },
  );

  it("are held to the memlimit", () => {
    const options = { ...raw({ mem: 1 << 20 }), memlimit: 1 << 20 };
    expect(errorOf(() => compressSync("", options)).code).toBe("MEMLIMIT");
    expect(errorOf(() => decompressSync(new Uint8Array(5), options)).code).toBe("MEMLIMIT");
  });

  it("allow no flush", () => {
    expect(errorOf(() => drive(createEncoder(raw()), utf8("a"), { action: "sync-flush" })).code).toBe("UNSUPPORTED");
  });

  it("cannot go into an .xz file", () => {
    const withXz = registry.child().registerContainer(xzContainer).registerCheck(crc64Check);
    const error = errorOf(() => compressSync("a", { registry: withXz, format: "xz", filters: "ppmd" }));
    expect(error).toMatchObject({ code: "OPTIONS", message: expect.stringMatching(/ppmd.*reserved range/) });
  });
});
