/*
 * 7-Zip's -m switch: -mx9, -m0=LZMA2:d=64m, -ms=off, -mhe.
 */
import type { PackOptions, SolidLimits } from "@xzkit/archive";
import type { FilterDict } from "@xzkit/core";
import { parseNumber, parseThreads } from "../arguments/values.js";
import type { MethodSwitches, Settings } from "./settings.js";

/** Our preset for each of 7-Zip's levels from 1, whose default is 5. */
const LEVELS = [0, 0, 1, 2, 3, 6, 6, 7, 8, 9];
const TRANSFORMS: Readonly<Record<string, string>> = {
  ...{ bcj: "x86", ppc: "powerpc", armt: "armthumb", arm: "arm", arm64: "arm64", ia64: "ia64", sparc: "sparc" },
  ...{ riscv: "riscv", delta: "delta", swap2: "swap2", swap4: "swap4", bcj2: "bcj2" },
};
const UNITS = "bkmgt";

function parseBytes(text: string): number {
  const [, digits, unit = "b"] = /^(\d+)([bkmgt])?$/.exec(text) ?? [];
  if (digits === undefined) throw new Error("expected a size, such as 64m");
  return Number(digits) * 1024 ** UNITS.indexOf(unit);
}

/** A small number without a unit is a power of two. */
const parseMemory = (text: string): number => (/^\d\d?$/.test(text) ? 2 ** Number(text) : parseBytes(text));

/** The compressors' options, by 7-Zip's names. */
const PARAMETERS: Readonly<Record<string, (value: string) => object>> = {
  mem: (value) => ({ mem: parseMemory(value) }),
  mf: (mf) => ({ mf }),
  mc: (value) => ({ depth: parseNumber(value) }),
  fb: (value) => ({ nice_len: parseNumber(value) }),
  lc: (value) => ({ lc: parseNumber(value) }),
  lp: (value) => ({ lp: parseNumber(value) }),
  pb: (value) => ({ pb: parseNumber(value) }),
  d: (value) => ({ dict_size: parseMemory(value) }),
  o: (value) => ({ order: parseNumber(value) }),
  a: (value) => ({ mode: parseNumber(value, 0, 1) ? "normal" : "fast" }),
  c: (value) => ({ blockSize: parseBytes(value) }),
};

/** The first of `names` that the text starts with, and its value, which may follow an equals sign. */
function split(text: string, names: readonly string[]): [name: string | undefined, value: string] {
  const name = names.find((each) => text.startsWith(each) && !/^[a-z]+=/.test(text.slice(each.length)));
  return [name, text.slice(name?.length).replace(/^=/, "")];
}

function parseParameter(text: string): object {
  const [name, value] = split(text, Object.keys(PARAMETERS));
  if (name === undefined) throw new Error(`${text.split("=")[0]} is none of the switches that are known`);
  return PARAMETERS[name]?.(value) ?? {};
}

const isOn = (value: string): boolean | undefined =>
  /^(on|\+|)$/.test(value) ? true : /^(off|-)$/.test(value) ? false : undefined;

function parseOnOff(value: string): boolean {
  const flag = isOn(value);
  if (flag === undefined) throw new Error("expected on or off");
  return flag;
}

function parseSolid(value: string): boolean | SolidLimits {
  const [whole, extension, files, size] = /^(e)?(?:(\d+)f)?(\d+[bkmgt])?$/.exec(value) ?? [];
  if (!whole) return parseOnOff(value);
  return {
    byExtension: Boolean(extension),
    files: files ? Number(files) : undefined,
    size: size ? parseBytes(size) : undefined,
  };
}

function transformOf(text: string): FilterDict | undefined {
  const [name = "", distance] = text.split(":");
  if (!Object.hasOwn(TRANSFORMS, name)) return undefined;
  return { id: TRANSFORMS[name] as string, ...(distance && { dist: parseNumber(distance.replace(/^d=?/, "")) }) };
}

function transformOption(dicts: FilterDict[]): PackOptions["transform"] {
  return dicts.length === 1 && dicts[0]?.id === "bcj2" ? "bcj2" : dicts;
}

function parseTransform(value: string): PackOptions["transform"] {
  if (isOn(value) !== undefined) return isOn(value) ? "auto" : "none";
  return transformOption([transformOf(value) ?? { id: value }]);
}

/** The settings that one switch changes. */
export function parseMethodSwitch(given: string, { switches }: Settings): Partial<Settings> {
  const text = given.toLowerCase();
  const change = (more: MethodSwitches): Partial<Settings> => ({ switches: { ...switches, ...more } });
  const [, place, method] = /^(\d|m)=(.+)$/.exec(text) ?? [];
  if (method) return change({ methods: { ...switches.methods, [Number(place) || 0]: method } });
  const [name, value] = split(text, ["x", "mt", "qs", "he", "hc", "em", "fb", "f", "s"]);
  switch (name) {
    case "x": {
      const level = value === "" ? 9 : parseNumber(value, 0, 9);
      return { level: LEVELS[level], ...change({ isStored: level === 0 }) };
    }
    case "mt":
      return { threads: isOn(value) === undefined ? parseThreads(value) : Number(!isOn(value)) };
    case "qs":
      return change({ sort: parseOnOff(value) });
    case "he":
      return change({ encryptHeader: parseOnOff(value) });
    case "hc":
      return change({ compressHeader: parseOnOff(value) });
    case "em":
      if (value !== "aes256") throw new Error("only AES256 is written");
      return {};
    case "f":
      return change({ transform: parseTransform(value) });
    case "s":
      return change({ solid: parseSolid(value) });
    default:
      parseParameter(text);
      return change({ parameters: [...(switches.parameters ?? []), text] });
  }
}

/** The library's options for the switches. */
export function optionsOfSwitches({ methods = {}, parameters = [], isStored, ...plain }: MethodSwitches): PackOptions {
  const chain = Object.values(methods);
  const last = chain.at(-1);
  const [name, ...own] = last === undefined || transformOf(last) ? [] : (chain.pop() as string).split(":");
  const { blockSize, ...options } = Object.assign({}, ...[...parameters, ...own].map(parseParameter));
  const id = isStored ? "copy" : (name ?? (Object.keys(options).length > 0 ? "lzma2" : undefined));
  const transforms = chain.map((text) => transformOf(text) ?? { id: text });
  return {
    ...plain,
    ...(transforms.length > 0 && { transform: transformOption(transforms) }),
    method: id === undefined ? undefined : { ...(isStored ? {} : options), id },
    blockSize,
  };
}
