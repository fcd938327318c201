import { expect, it } from "vitest";
import { drive } from "../../../test/support/coding.js";
import { hex } from "../../../test/support/data.js";
import { bcjFilters } from "../src/index.js";
import { decoder, encoder } from "./support.js";

// Each instruction lies at 0x1000, and the results are worked out from its encoding.
it.each([
  ["x86", "a call", "e8 10000000", "e8 15100000"],
  ["x86", "a jump backwards", "e9 00e0ffff", "e9 05f0ffff"],
  ["x86", "a call too far to be one", "e8 10000001", "e8 10000001"],
  ["x86", "a call cut short", "e8 100000", "e8 100000"],
  ["powerpc", "bl", "48000011", "48001011"],
  ["powerpc", "b, which does not link", "48000010", "48000010"],
  ["ia64", "br.call in the last slot", "10000000 00000000 00000000 10000050", "10000000 00000000 00000000 10100050"],
  ["arm", "BL", "010000eb", "030400eb"],
  ["armthumb", "BL", "00f0 01f8", "01f0 03f8"],
  ["sparc", "a call", "40000001", "40000401"],
  ["sparc", "a call backwards", "7fffffff", "400003ff"],
  ["arm64", "BL", "01000094", "01040094"],
  ["arm64", "ADRP", "00000090", "000000b0"],
  ["arm64", "an ADRP too far to be one", "00004090", "00004090"],
  ["riscv", "JAL", "ef000001 00000000", "ef000808 00000000"],
  ["riscv", "AUIPC and JALR", "97100000 e780c0ff", "17710e08 00001ffc"],
])("%s: %s", (name, _, plain, filtered) => {
  const filter = bcjFilters.find((candidate) => candidate.name === name);
  expect(drive(encoder(filter, 0x1000), hex(plain))).toEqual(hex(filtered));
  expect(drive(decoder(filter, 0x1000), hex(filtered))).toEqual(hex(plain));
});
