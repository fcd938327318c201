// The reference tools behind one face. Options are spelt out here rather than by formatFilters, which is under test.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { python, run, xz } from "../support/tools.js";
import { ALIGNMENT } from "./arbitraries.js";

const XZ_KEYS = { dict_size: "dict", nice_len: "nice", start_offset: "start" };

function xzFilter({ id, ...options }) {
  const list = Object.entries(options).map(([key, value]) => `${XZ_KEYS[key] ?? key}=${value}`);
  return list.length > 0 ? `--${id}=${list.join(",")}` : `--${id}`;
}

const architecturesIn = (text) => Object.keys(ALIGNMENT).filter((name) => text.includes(name));

export const xzTool = {
  architectures: () => architecturesIn(new TextDecoder().decode(run("xz", ["--long-help"]))),
  encode({ format, filters, check, blockSize }, data) {
    // With two threads xz writes the sizes into each Block Header, and with one it does not.
    const blocks = Number.isFinite(blockSize) ? [`--block-size=${blockSize}`, `-T${1 + (blockSize % 2)}`] : ["-T1"];
    return xz(
      [`--format=${format}`, ...(check ? [`--check=${check}`] : []), ...blocks, ...filters.map(xzFilter)],
      data,
    );
  },
  decode: ({ format, filters }, file) =>
    xz(["-d", `--format=${format}`, ...(format === "raw" ? filters.map(xzFilter) : [])], file),
};

const PYTHON_FORMATS = { xz: "lzma.FORMAT_XZ", lzma: "lzma.FORMAT_ALONE", raw: "lzma.FORMAT_RAW" };
const PYTHON_PREFIXES = { id: "FILTER", mode: "MODE", mf: "MF", check: "CHECK" };

function pythonValue(key, value) {
  if (key === "preset") return value.replace("e", " | lzma.PRESET_EXTREME");
  return key in PYTHON_PREFIXES ? `lzma.${PYTHON_PREFIXES[key]}_${value.toUpperCase()}` : value;
}

function pythonArguments({ format, filters, check }) {
  const dictOf = (filter) =>
    `dict(${Object.entries(filter).map(([key, value]) => `${key}=${pythonValue(key, value)}`)})`;
  return [
    `format=${PYTHON_FORMATS[format]}`,
    ...(filters ? [`filters=[${filters.map(dictOf)}]`] : []),
    ...(check ? [`check=${pythonValue("check", check)}`] : []),
  ];
}

export const pythonTool = {
  architectures: () => ["x86", "powerpc", "ia64", "arm", "armthumb", "sparc"],
  encode: (options, data) => python(`lzma.compress(data, ${pythonArguments(options)})`, data),
  decode: ({ format, filters }, file) =>
    python(`lzma.decompress(data, ${pythonArguments(format === "raw" ? { format, filters } : { format })})`, file),
};

const SEVEN_ZIP_NAMES = { x86: "BCJ", powerpc: "PPC", armthumb: "ARMT" };
const CHECK_SIZES = { none: 0, crc32: 4, crc64: 8, sha256: 32 };

const sevenZipName = (id) => SEVEN_ZIP_NAMES[id] ?? id.toUpperCase();

function sevenZipMethod({ id, dict_size, lc = 3, lp = 0, pb = 2, mode, nice_len = 32 }) {
  const name = id === "lzma1" ? "LZMA" : "LZMA2";
  return `-m0=${name}:d=${dict_size}b:lc=${lc}:lp=${lp}:pb=${pb}:a=${Number(mode !== "fast")}:fb=${Math.max(5, nice_len)}`;
}

/** 7-Zip works on files in `folder`. What it writes has at most one transform, with no start offset. */
export const sevenZipIn = (folder) => ({
  architectures() {
    const codecs = new TextDecoder().decode(run("7zz", ["i"])).split(/\s+/);
    return Object.keys(ALIGNMENT).filter((id) => codecs.includes(sevenZipName(id)));
  },
  encode({ filters, check, blockSize }, data) {
    const [{ id, dist }] = filters;
    const transform = filters.length === 1 ? "off" : id === "delta" ? `Delta:${dist}` : sevenZipName(id);
    const blocks = Number.isFinite(blockSize) ? [`-ms=${blockSize}b`] : [];
    const switches = [sevenZipMethod(filters.at(-1)), `-mf=${transform}`, `-mcrc=${CHECK_SIZES[check]}`, ...blocks];
    return run("7zz", ["a", "-txz", ...switches, "-an", "-si", "-so"], data);
  },
  /** The packed data of a 7z archive that holds one file: raw, and for LZMA1 without an end marker. */
  encodeRaw(compressor, data) {
    const archive = join(folder, "raw.7z");
    rmSync(archive, { force: true });
    writeFileSync(join(folder, "data"), data);
    run("7zz", ["a", "-mhc=off", "-mf=off", sevenZipMethod(compressor), archive, join(folder, "data")]);
    const bytes = readFileSync(archive);
    return new Uint8Array(bytes.subarray(32, 32 + Number(bytes.readBigUInt64LE(12))));
  },
  decode({ format }, file) {
    const path = join(folder, `file.${format}`);
    writeFileSync(path, file);
    return run("7zz", ["e", `-t${format}`, "-so", path]);
  },
});
