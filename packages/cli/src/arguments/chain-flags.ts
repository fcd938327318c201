import { DEFAULT_SETTINGS, type Settings } from "../settings.js";
import type { Flag } from "./flag.js";
import { parseFilterFlag } from "./values.js";

// As in xz, a preset and a chain of one's own each undo the other.
const NO_CHAIN = { filterString: undefined, filterFlags: [] };
const NO_PRESET = { level: DEFAULT_SETTINGS.level, extreme: false, autoFilters: false };

const ONE_TO_NINE = [1, 2, 3, 4, 5, 6, 7, 8, 9];

function preset(names: string[], sets: Partial<Settings>, help?: string): Flag {
  return { names, help, isBasic: true, sets: { ...NO_CHAIN, ...sets } };
}

function filter(name: string, help: string): Flag {
  return {
    names: [`--${name}`],
    value: "[OPTIONS]",
    help,
    sets: (options, { filterFlags }) => ({
      ...NO_PRESET,
      filterString: undefined,
      filterFlags: [...filterFlags, parseFilterFlag(name, options)],
    }),
  };
}

export const PRESET_FLAGS: readonly Flag[] = [
  preset(["-0", "--fast"], { level: 0 }, "the fastest of the presets -0 to -9; the default is -6"),
  ...ONE_TO_NINE.slice(0, -1).map((level) => preset([`-${level}`], { level })),
  preset(["-9", "--best"], { level: 9 }, "the preset with the largest dictionary"),
  preset(["-e", "--extreme"], { extreme: true }, "spend more time for a smaller result"),
  preset(["--smallest"], { level: "best" }, "search for the settings that make the smallest file"),
];

export const FILTER_FLAGS: readonly Flag[] = [
  {
    names: ["--filters"],
    value: "CHAIN",
    help: 'a whole chain, such as "x86 lzma2:preset=9e"; auto picks filters that suit the data',
    sets: (filterString) =>
      filterString === "auto" ? { ...NO_CHAIN, autoFilters: true } : { ...NO_CHAIN, ...NO_PRESET, filterString },
  },
  ...ONE_TO_NINE.map(
    (number): Flag => ({
      names: [`--filters${number}`],
      value: "CHAIN",
      help: number === 1 ? "a chain for --block-list, as are --filters2 to --filters9" : undefined,
      sets: (chain, { numberedChains }) => ({ numberedChains: { ...numberedChains, [number]: chain } }),
    }),
  ),
  {
    names: ["--plugin"],
    value: "MODULE",
    help: "load the filters of a package or a file",
    sets: (name, { plugins }) => ({ plugins: [...plugins, name] }),
  },
  { names: ["--filters-help"], help: "list the filters and their options", sets: { query: "filters-help" } },
  filter("lzma2", "add LZMA2, which ends a chain in .xz"),
  filter("lzma1", "add LZMA1, the one filter of .lzma"),
  filter("delta", "add Delta, for samples of a fixed size"),
  filter("x86", "add the branch converter for x86 and x86-64"),
  filter("arm", "the same for 32-bit ARM"),
  filter("armthumb", "the same for ARM Thumb"),
  filter("arm64", "the same for ARM64"),
  filter("powerpc", "the same for big-endian PowerPC"),
  filter("ia64", "the same for Itanium"),
  filter("sparc", "the same for SPARC"),
  filter("riscv", "the same for RISC-V"),
];
