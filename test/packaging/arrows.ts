const PLUGIN = { packages: ["core"], libraries: ["zod"] };
const ON_NODE = { packages: ["core", "node"], libraries: "any" };

const LIBRARIES = {
  core: { packages: [], libraries: ["tsyringe", "zod"] },
  lzma2: PLUGIN,
  "filter-bcj": PLUGIN,
  "filter-delta": PLUGIN,
  "filter-bzip2": PLUGIN,
  "filter-ppmd": PLUGIN,
  "container-xz": PLUGIN,
  "container-alone": PLUGIN,
  "container-lzip": PLUGIN,
  node: { packages: ["core", "source-file"], libraries: "any" },
  python: ON_NODE,
  tar: ON_NODE,
  "archive-7z": ON_NODE,
  "source-file": { packages: ["core"], libraries: "any" },
  "lzma-native": { packages: ["container-xz", "core", "node"], libraries: "any" },
  "lzma-js": { packages: ["core"], libraries: [] },
  testing: { packages: ["core"], libraries: ["fast-check"] },
};

/**
 * What the sources of each folder of `packages/` may import: which other `packages`, and which `libraries`. Node's own
 * modules count as libraries, so a package with a list of them runs in every runtime.
 */
export const ARROWS = {
  ...LIBRARIES,
  cli: { packages: Object.keys(LIBRARIES), libraries: "any" },
  bundle: { packages: [...Object.keys(LIBRARIES), "cli"], libraries: "any" },
};

export const PLUGIN_PACKAGES = Object.keys(ARROWS).filter((name) => ARROWS[name] === PLUGIN);
