import { expect, it } from "vitest";
import { errorOf } from "../../../test/support/coding.js";
import { concat, utf8 } from "../../../test/support/data.js";
import { compressSync, decompressSync, LzmaError } from "../../bundle/src/index.js";
import { describeFailure } from "../src/failures.js";

const writing = (options) => () => compressSync("a", options);
const member = compressSync("a", { format: "lzip" });
const withDictionary = [{ id: "lzma1", preset_dict: utf8("a") }];

it.each([
  ["check", "the lzip format always holds crc32, got sha256", writing({ format: "lzip", check: "sha256" })],
  ["filters", "the lzip format holds lzma1 alone, got lzma2", writing({ format: "lzip", filters: "lzma2" })],
  ["filters", "the lzma format holds lzma1 alone, got lzma2", writing({ format: "lzma", filters: "lzma2" })],
  ["filters", "the lzip format needs lc=3, lp=0 and pb=2", writing({ format: "lzip", filters: "lzma1:lc=0" })],
  ["filters", "the lzip format cannot hold a preset_dict", writing({ format: "lzip", filters: withDictionary })],
  ["filters", "the lzma format cannot hold a preset_dict", writing({ format: "lzma", filters: withDictionary })],
  [
    "trailing",
    `Other bytes follow the end of the compressed data (offset ${member.length})`,
    () => decompressSync(concat(member, utf8("a remark")), { trailing: "error" }),
  ],
])("words an error about %s without the library's terms: %s", (option, words, action) => {
  const error = errorOf(action);
  expect([error.option, describeFailure(error)]).toEqual([option, words]);
});

it("names the flag that lifts a refusal, and leaves the prose alone", () => {
  const details = { option: "maxEntries", fault: "options.a: maxEntries of 3", offset: 7 };
  const error = new LzmaError("OUTPUT_LIMIT", "for programs", details);
  expect(describeFailure(error, { maxEntries: "; --max-entries raises it" })).toBe(
    "options.a: maxEntries of 3; --max-entries raises it (offset 7)",
  );
});
