import { describe, expect, test } from "vitest";
import { concat, hex, seeded, utf8 } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { file, lzma, testAsPython } from "./support.js";

const fast = { preset: 0 };
const packed = (bytes) => lzma.compress(bytes, fast);
const reading = (bytes, options, ...calls) => [["open", file(packed(bytes)), "rt", options], ...calls];
const writing = (options, ...calls) => [
  ["open", file(), "wt", { ...fast, ...options }],
  ...calls,
  ["close"],
  ["written"],
];

const next = seeded(5);
const pieces = ["a", "word ", "é", "語", "😀", "\n", "\r", "\r\n", "\u2028"];
const mixed = (count) => Array.from({ length: count }, () => pieces[next() % pieces.length]).join("");
const NEWLINES = [null, "", "\n", "\r", "\r\n"];
const HANDLERS = ["strict", "ignore", "replace", "backslashreplace", "surrogateescape"];
const PAGES = [
  ...["ascii", "latin-1", "koi8_r"],
  ...[1250, 1251, 1252, 1254, 1256, 1257, 1258].map((page) => `cp${page}`),
  ...[2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15].map((part) => `ISO-8859-${part}`),
];

describe("as in Python", () => {
  if (!has("python3")) return test.skip("needs python3");
  const moves = [
    () => ["read", next() % 9],
    () => ["readline"],
    () => ["readline", next() % 5],
    () => ["readlines", 9],
  ];
  const walk = () => Array.from({ length: 150 }, () => moves[next() % moves.length]());
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const faulty = hex("61 80 c0af e080 e282 41 eda080 f09f98 42 f4908080 ff c3a9 f09f");

  testAsPython({
    "lines and characters, for each newline": NEWLINES.map((newline) =>
      reading(utf8(mixed(2500)), { newline }, ...walk(), ["iterate"], ["read"]),
    ),
    "endings and characters that lie across chunks": NEWLINES.flatMap((newline) =>
      ["\r\nb\r", "😀\r"].map((rest) => reading(utf8("a".repeat(8191) + rest), { newline }, ["iterate"])),
    ),
    "endings are written as newline says": NEWLINES.map((newline) =>
      writing({ newline }, ["write", mixed(40)], ["writelines", ["a\n", "b"]]),
    ),
    "faulty UTF-8 is read by each handler": HANDLERS.map((errors) => reading(faulty, { errors }, ["read"])),
    "faulty UTF-16 and UTF-32": ["utf-16-le", "utf-16be", "utf_32_le", "utf-32-be"].flatMap((encoding) =>
      ["strict", "replace", "backslashreplace"].map((errors) =>
        reading(hex("41000000 3dd800de 00d80000 00dc4100 00000041 d83dde00 3dd841"), { encoding, errors }, ["read"]),
      ),
    ),
    "what an encoding lacks is written by each handler": ["ascii", "latin1", "cp1252", "utf8", "utf-16-be"].flatMap(
      (encoding) =>
        [...HANDLERS, "xmlcharrefreplace"].map((errors) =>
          writing({ encoding, errors }, ["write", "aé€😀"], ["write", "b\udc80"]),
        ),
    ),
    "every byte of each code page": PAGES.map((encoding) =>
      reading(everyByte, { encoding, errors: "replace", newline: "" }, ["read"]),
    ),
    "byte order marks": [
      ...["utf-8", "utf-8-sig"].map((encoding) => [encoding, "efbbbf 61 efbbbf"]),
      ...["fffe 6100 6200", "feff 0061 0062"].map((bytes) => ["utf-16", bytes]),
      ["utf-32", "0000feff 00000061"],
      ["utf-8-sig", "61"],
    ].map(([encoding, bytes]) => reading(hex(bytes), { encoding }, ["read"], ["seek", 0], ["read"])),
    "utf-8-sig writes one mark": [writing({ encoding: "utf-8-sig" }, ["write", "a"], ["write", "b"])],
    "tell and seek": [
      reading(
        utf8("é\r\n語😀\nlast"),
        {},
        ...[["readline"], ["tell"], ["read", 1], ["tell"], ["seek", 0, 2], ["read"], ["seek", 4], ["readline"]],
        ...[["seek", 0, 1], ["seek", 1, 1], ["seek", -1, 2], ["seek", -1], ["seek", 0, 3], ["read"]],
      ),
    ],
    "wrong calls": [
      writing({}, ["write", utf8("a")], ["read"], ["tell"], ["seek", 0]),
      reading(utf8("a"), {}, ["write", "a"], ["read", "1"], ["close"], ["closed"], ["read"], ["tell"]),
      ...[{ newline: "x" }, { encoding: 8 }].map((options) => reading(utf8(""), options)),
    ],
  });
});

test("tell gives a place that seek returns to, also between lines of an iteration", () => {
  const input = lzma.open(new lzma.BytesIO(packed(utf8(mixed(6000)))), "rt");
  const places = [0];
  const lines = [];
  for (const line of input) {
    lines.push(line);
    places.push(input.tell());
  }
  for (let i = lines.length - 1; i >= 0; i -= 37) {
    input.seek(places[i]);
    expect(input.readline()).toBe(lines[i]);
  }
});

test("utf-16 starts with a mark, and appending adds no second", () => {
  const target = new lzma.BytesIO();
  for (const mode of ["wt", "at"]) {
    const output = lzma.open(target, mode, { encoding: "utf-16", ...fast });
    output.write("a");
    output.close();
  }
  expect(lzma.decompress(target.getvalue())).toEqual(hex("fffe 6100 6100"));
});

test("a seek past the mark still takes the byte order from it", () => {
  const input = lzma.open(new lzma.BytesIO(packed(hex("feff 0061 0062"))), "rt", { encoding: "utf-16" });
  input.seek(4);
  expect(input.read()).toBe("b");
});

test("bytes that do not decode are named, and never passed over", () => {
  const input = lzma.open(new lzma.BytesIO(packed(concat(utf8("abc"), [0xff], utf8("def")))), "rt");
  for (let i = 0; i < 3; i++) expect(() => input.read()).toThrow(/0xff at byte 3/);
});
