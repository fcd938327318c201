// Every known way in which xzkit and a reference part. The README gives the reason for each; any other is a failure.
import { equal, startsWith } from "../generate/bytes.js";
import type { Trait } from "../generate/traits.js";
import type { TargetName } from "../harness/job.js";
import type { Command } from "../reference/commands.js";
import type { Answer } from "../reference/library.js";
import type { Outcome } from "./outcome.js";

export interface Dispute {
  target: TargetName;
  referee: Command | "liblzma" | "libbz2" | "openXzSync";
  input: Uint8Array;
  ours: Outcome;
  theirs: Answer;
  has(trait: Trait): boolean;
}

const AR_MAGIC_SIZE = 8;
const SEVEN_ZIP_SIGNATURE = Buffer.from("377abcaf271c", "hex");

const isXz = ({ referee }: Dispute): boolean => referee === "xz" || referee === "liblzma";
const weSay = ({ ours }: Dispute, reason: RegExp): boolean => reason.test(ours.error?.reason ?? "");
/** They accept, and what we wrote before refusing is theirs too. */
const theyGoOn = ({ ours, theirs }: Dispute): boolean =>
  theirs.status === "end" && startsWith(theirs.output, ours.output);

/** They refuse with this status, or as a command with these words, and what they wrote before that is ours too. */
function theyStop({ ours, theirs }: Dispute, status: Answer["status"], words: RegExp): boolean {
  return (theirs.status === status || words.test(theirs.reason ?? "")) && startsWith(ours.output, theirs.output);
}

/** They refuse with these words, after writing the same bytes. */
function onlyTheyObject({ ours, theirs }: Dispute, words: RegExp): boolean {
  return !ours.error && words.test(theirs.reason ?? "") && equal(ours.output, theirs.output);
}

function hasUnusualDictionary({ input }: Dispute): boolean {
  const size = Buffer.from(input).readUint32LE(1);
  return size !== 2 ** 32 - 1 && !/^11?0*$/.test(size.toString(2));
}

export const DIFFERENCES: Record<string, (dispute: Dispute) => boolean> = {
  riscv: (d) => isXz(d) && d.has("riscv") && theyStop(d, "options", /[Uu]nsupported options|unrecognized option/),

  "wide-literals": (d) =>
    isXz(d) &&
    d.has("wide-literals") &&
    theyStop(d, d.target === "lzma" ? "format" : "options", /not recognized|sum of lc/),

  "unfiltered-tail": (d) =>
    isXz(d) && d.has("branch-filter") && d.ours.error !== undefined && d.theirs.status !== "end",

  "unread-block": (d) =>
    d.referee === "openXzSync" && d.has("empty") && d.ours.error !== undefined && d.theirs.status === "end",

  "unusual-dictionary": (d) =>
    d.referee === "xz" && d.target === "lzma" && theyStop(d, "format", /not recognized/) && hasUnusualDictionary(d),

  "ends-with-the-input": (d) =>
    d.target === "zip-lzma" &&
    d.has("unsized") &&
    d.theirs.status === "truncated" &&
    d.ours.consumed === d.input.length &&
    startsWith(d.theirs.output, d.ours.output) &&
    d.theirs.output.subarray(d.ours.output.length).every((byte) => byte === 0),

  "damaged-magic": (d) => d.target === "lzip" && weSay(d, /^Member \d+ has damaged magic/) && theyGoOn(d),

  "damaged-version": (d) => d.target === "lzip" && weSay(d, /states version 0, but has the trailer/) && theyGoOn(d),

  "part-of-a-magic": (d) =>
    d.target === "lzip" && isXz(d) && weSay(d, /^Member (?!1 )\d+ is cut short: .* its header/) && theyGoOn(d),

  "near-magic": (d) => d.referee === "lzip" && !d.ours.error && theyStop(d, "data", /Corrupt header in multimember/),

  "loose-range-coder": (d) =>
    d.referee === "lzip" && weSay(d, /damaged at its end marker|does not start with a zero byte/) && theyGoOn(d),

  "repeat-at-start": (d) =>
    d.referee === "lzip" &&
    weSay(d, /match points outside/) &&
    theyGoOn(d) &&
    d.theirs.output[d.ours.output.length] === 0,

  "small-dictionary": (d) => d.referee === "lzip" && weSay(d, /dictionary of [23]\d{3} bytes/) && theyGoOn(d),

  "flush-marker": (d) => d.referee === "lzip" && d.has("flush-marker") && d.ours.error !== undefined && theyGoOn(d),

  "long-marker": (d) => d.referee === "lzip" && d.has("long-marker") && theyStop(d, "data", /[Dd]ecoder error|marker/),

  "version-0": (d) => d.referee === "lzip" && theyStop(d, "options", /Version 0 member format not supported/),

  "rounded-dictionary": (d) => isXz(d) && d.has("odd-dictionary") && weSay(d, /match points outside/) && theyGoOn(d),

  randomised: (d) => d.target === "bzip2" && weSay(d, /is randomised/) && theyGoOn(d),

  "cut-header": (d) =>
    d.target === "bzip2" &&
    !d.ours.error &&
    equal(d.ours.output, d.theirs.output) &&
    ["B", "BZ", "BZh"].includes(Buffer.from(d.input).toString("latin1", d.ours.consumed)),

  "nothing-to-extract": (d) =>
    d.referee === "7zz" && d.theirs.output.length === 0 && d.ours.output.length === 0 && d.has("empty") && theyGoOn(d),

  "odd-header": (d) =>
    d.target === "7z" &&
    weSay(
      d,
      /header is damaged: it (states a size or|has property \d+ where|has the property \w+ twice)|must be one stream|form a cycle/,
    ) &&
    theyGoOn(d),

  "late-signature": (d) =>
    d.target === "7z" && theyGoOn(d) && Buffer.from(d.input).lastIndexOf(SEVEN_ZIP_SIGNATURE) > 0,

  "unended-lzma2": (d) => d.has("lzma2") && onlyTheyObject(d, /Data Error/),

  "unchecked-crc": (d) =>
    d.target === "7z" && d.ours.error?.code === "CHECK" && weSay(d, /^Cannot read "/) && theyGoOn(d),

  "inexact-size": (d) =>
    d.target === "7z" &&
    weSay(d, /The (?!LZMA|PPMd|BCJ2)\w+ data is damaged: it holds (\d+ of|more than) its stated/) &&
    theyGoOn(d),

  "surplus-in-header": (d) => d.target === "7z" && !d.ours.error && theyStop(d, "data", /Headers Error/),

  "needless-properties": (d) =>
    d.target === "7z" && !d.ours.error && /Unsupported (Method|feature)/.test(d.theirs.reason ?? ""),

  "loose-bcj2": (d) => d.has("bcj2") && onlyTheyObject(d, /Data Error/),

  "empty-xz": (d) =>
    d.target === "zip" &&
    d.has("empty") &&
    onlyTheyObject(d, /data after the end of the payload|Data Error in encrypted/),

  "unlisted-entry": (d) => d.has("altered-directory") && !d.ours.error && d.theirs.status === "end",

  "nul-in-name": (d) => d.has("nul-after-slash") && !d.ours.error && d.theirs.status === "end",

  "further-method": (d) => d.target === "7z" && weSay(d, /The method (Deflate64|Swap[24]) /) && theyGoOn(d),

  "late-name-table": (d) =>
    d.target === "ar" && !d.ours.error && Buffer.from(d.input).lastIndexOf("//   ") > AR_MAGIC_SIZE,

  "other-spelling": (d) => d.target === "filters" && !d.ours.error && d.has("plain-twin"),

  extension: (d) => d.target === "filters" && !d.ours.error && d.theirs.status === "options" && d.has("extension"),

  "early-refusal": (d) => d.target === "filters" && weSay(d, /start_offset: expected a multiple/) && theyGoOn(d),

  "repeated-e": (d) => d.target === "filters" && weSay(d, /"-?\dee+"/) && theyGoOn(d),
};
