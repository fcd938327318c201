import { bzip2Filter } from "@xzkit/filter-bzip2";
import { ppmdFilter } from "@xzkit/filter-ppmd";
import { expect, it } from "vitest";
import { decodeProperties, defaultRegistry, encodeProperties, parseFilters } from "../packages/bundle/src/index.js";

const registry = defaultRegistry.child().registerFilter(bzip2Filter).registerFilter(ppmdFilter);

// Users keep these in files and settings, so a row may be added but never changed.
const SAVED = [
  ["lzma2:dict=8MiB", 0x21n, "16", { dict_size: 8 << 20 }],
  ["lzma1:dict=64KiB,lc=1,lp=2,pb=3", 0x4000000000000001n, "9a00000100", { dict_size: 65536, lc: 1, lp: 2, pb: 3 }],
  ["delta:dist=256", 0x03n, "ff", { dist: 256 }],
  ["x86", 0x04n, "", { start_offset: 0 }],
  ...["powerpc", "ia64", "arm", "armthumb", "sparc", "arm64", "riscv"].map((name, index) => [
    `${name}:start=4096`,
    BigInt(0x05 + index),
    "00100000",
    { start_offset: 4096 },
  ]),
  ["bzip2", 0x4000000000010000n, "", { level: 9 }],
  ["ppmd:order=7,mem=1MiB", 0x4000000000020000n, "0700001000", { order: 7, mem: 1 << 20 }],
];

it.each(SAVED)("%s keeps its ID and its properties", (text, id, properties, options) => {
  const isTransform = registry.findFilter(id).role === "transform";
  const [dict] = parseFilters(isTransform ? `${text} lzma2` : text, { registry });
  expect(dict.id).toBe(id);
  expect(Buffer.from(encodeProperties(dict, { registry })).toString("hex")).toBe(properties);
  expect(decodeProperties(id, Buffer.from(properties, "hex"), { registry })).toEqual({ id, ...options });
});

it.each(SAVED)("%s loads from JSON, where a large ID is rounded", (_, id, properties, options) => {
  const dict = JSON.parse(JSON.stringify(options).replace("{", `{"id":${id},`));
  expect(Buffer.from(encodeProperties(dict, { registry })).toString("hex")).toBe(properties);
});
