const PLUGIN = { packages: ["core"], libraries: ["zod"] };
const ON_NODE = { packages: ["core", "node"], libraries: "any" };
const ON_ARCHIVE = { packages: ["core", "archive"], libraries: ["zod"] };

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
  node: { packages: ["core", "source-file", "archive"], libraries: "any" },
  python: ON_NODE,
  tar: ON_ARCHIVE,
  // Its own calls come with the methods that they have always had.
  "archive-7z": {
    ...ON_ARCHIVE,
    packages: ["core", "archive", "filter-basic", "filter-deflate", "method-aes", "method-bcj2"],
  },
  "source-file": { packages: ["core"], libraries: "any" },
  "lzma-native": { packages: ["container-xz", "core", "node"], libraries: "any" },
  "lzma-js": { packages: ["core"], libraries: [] },
  archive: { packages: ["core", "source-file"], libraries: "any" },
  "filter-basic": PLUGIN,
  "filter-deflate": { packages: ["core"], libraries: ["zod", "pako"] },
  "method-bcj2": ON_ARCHIVE,
  "method-aes": { ...ON_ARCHIVE, libraries: ["node:crypto"] },
  "archive-ar": ON_ARCHIVE,
  "archive-zip": { ...ON_ARCHIVE, libraries: ["@zip.js/zip.js"] },
  "container-zstd": { packages: ["core"], libraries: ["zod", "fzstd", "@hpcc-js/wasm-zstd"] },
  "method-forks": { ...ON_ARCHIVE, libraries: ["node:zlib", "node:stream", "hyparquet-compressors"] },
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
