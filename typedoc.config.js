import { readdirSync } from "node:fs";

const packages = readdirSync(new URL("packages", import.meta.url));

/** @type {import("typedoc").TypeDocOptions} */
export default {
  name: "xzkit",
  entryPoints: ["packages/*/src/index.ts"],
  readme: "README.md",
  projectDocuments: ["docs/*.md"],
  out: "site",
  disableSources: true,
  excludeExternals: true,
  excludeInternal: true,
  validation: { notExported: true, invalidLink: true, invalidPath: true, rewrittenLink: true, notDocumented: true },
  // By default TypeDoc asks for comments only in the root package, which declares nothing.
  packagesRequiringDocumentation: packages.map((name) => `@xzkit/${name}`),
  treatWarningsAsErrors: true,
  logLevel: "Warn",
};
