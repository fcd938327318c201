import { describe, expect, it } from "vitest";
import { errorOf, expectBytes } from "../../../test/support/coding.js";
import { concat, randomBytes, textBytes } from "../../../test/support/data.js";
import { has, run } from "../../../test/support/tools.js";
import { FILTER_LZMA1, FILTER_LZMA2 } from "../src/index.js";
import { decode, encode } from "./support.js";

// Neither xz nor Python's module takes a preset dictionary, so this calls liblzma itself.
const LIBLZMA = `
import ctypes as c, sys
lib = c.CDLL("liblzma.so.5")
verb, filter_id, split = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
given = sys.stdin.buffer.read()
preset, data = given[:split], given[split:]
class Options(c.Structure):
    _fields_ = [("dict_size", c.c_uint32), ("preset", c.c_char_p), ("preset_size", c.c_uint32), ("rest", c.c_char * 256)]
options = Options()
lib.lzma_lzma_preset(c.byref(options), 6)
options.preset, options.preset_size = preset, len(preset)
chain = (c.c_uint64 * 4)(filter_id, c.addressof(options), 2**64 - 1, 0)
out, read, written = c.create_string_buffer(1 << 20), c.c_size_t(), c.c_size_t()
source = [data, c.c_size_t(len(data))] if verb == "encode" else [data, c.byref(read), c.c_size_t(len(data))]
status = getattr(lib, "lzma_raw_buffer_" + verb)(chain, None, *source, out, c.byref(written), c.c_size_t(len(out)))
sys.stdout.buffer.write(out.raw[:written.value])
sys.exit(status)
`;
const liblzma = (verb, { id, preset_dict }, data) =>
  run("python3", ["-c", LIBLZMA, verb, String(id), String(preset_dict.length)], concat(preset_dict, data));

describe.each([FILTER_LZMA2, FILTER_LZMA1])("a preset dictionary for filter %s", (id) => {
  const noise = randomBytes(80_000);
  const data = concat(noise.subarray(100, 3000), textBytes(500), noise.subarray(70_000, 73_000));

  it.each([1, 6])("is searched from its first byte to its last, at preset %i", (preset) => {
    const filter = { id, preset, preset_dict: noise };
    const packed = encode(filter, data);
    expect(packed.length).toBeLessThan(600);
    expectBytes(decode(filter, packed), data);
    expect(errorOf(() => decode({ id }, packed)).code).toBe("CORRUPT");
  });

  it.each([1, 6])("counts only as far as the dictionary reaches, at preset %i", (preset) => {
    const filter = { id, preset, dict_size: 20_001, preset_dict: noise };
    const packed = encode(filter, data);
    expect(packed.length).toBeLessThan(3700);
    expectBytes(decode(filter, packed), data);
  });

  it("serves a short message as well as it does the start of a long one", () => {
    const text = textBytes(41_000);
    const filter = { id, preset_dict: text.subarray(0, 32_768) };
    const [message, padding] = [text.subarray(40_000), new Uint8Array(8000)];
    const short = encode(filter, message);
    expect(short.length).toBeLessThanOrEqual(encode(filter, concat(message, padding)).length);
    expectBytes(decode(filter, short), message);
  });

  it("takes no data", () => {
    const filter = { id, preset_dict: noise };
    expect(decode(filter, encode(filter, new Uint8Array()))).toHaveLength(0);
  });

  it.skipIf(!has("python3") || process.platform !== "linux")("works both ways with liblzma", () => {
    const filter = { id, preset_dict: noise };
    expectBytes(liblzma("decode", filter, encode(filter, data)), data);
    expectBytes(decode(filter, liblzma("encode", filter, data)), data);
    const unaligned = { id, preset_dict: noise.subarray(3) };
    expectBytes(liblzma("decode", unaligned, encode(unaligned, data)), data);
    expectBytes(decode(unaligned, liblzma("encode", unaligned, data)), data);
  });
});
