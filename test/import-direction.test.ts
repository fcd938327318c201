import { describe, expect, it } from "vitest";
import { circlesOf, importGraph, readSources } from "./packaging/import-graph.js";

const graphOf = (files) => importGraph(Object.entries(files));

describe("import circles", () => {
  it.each([
    ["a value", 'import { a } from "../a.js";'],
    ["a type", 'import type { A } from "../a.js";'],
    ["an inline type", 'export type C = import("../a.js").A;'],
    ["a re-export", 'export * from "../a.js";'],
    ["a dynamic import", 'await import("../a.js");'],
    ["an augmentation", 'export {}; declare module "../a.js" { interface A {} }'],
    ["an import of AssemblyScript", 'import { a } from "../a";'],
  ])("are found when %s closes them", (_, closing) => {
    const open = { "a.ts": 'import "./b.js"; import "./in/c.js";', "b.ts": 'import "./in/c.js";', "in/c.ts": "" };
    expect(circlesOf(graphOf(open))).toEqual([]);
    expect(circlesOf(graphOf({ ...open, "in/c.ts": closing }))).toEqual(["a.ts > b.ts > in/c.ts > a.ts"]);
  });

  it("are found through a package's name", () => {
    const graph = graphOf({
      "packages/core/src/index.ts": 'export * from "./a.js";',
      "packages/core/src/a.ts": 'import type { Filter } from "@xzkit/core";',
    });
    expect(circlesOf(graph)).toHaveLength(1);
  });

  it.each(["packages", "bench", "fuzz", "scripts", "examples"])("are absent from %s", (folder) => {
    const graph = importGraph(readSources(folder));
    expect([...graph.values()].flat().length).toBeGreaterThan(0);
    expect(circlesOf(graph)).toEqual([]);
  });
});

describe("the core's layers", () => {
  const SOURCES = "packages/core/src";
  const LAYERS = [
    "base",
    "contract",
    "registry",
    "threads",
    "chain",
    "codec",
    "drivers",
    "extras",
    "calls",
    "index.ts",
  ];
  const layerOf = (path) => path.slice(SOURCES.length + 1).split("/")[0];
  const upwardImports = (graph) =>
    [...graph].flatMap(([file, imports]) =>
      imports
        .filter((imported) => LAYERS.indexOf(layerOf(imported)) > LAYERS.indexOf(layerOf(file)))
        .map((imported) => `${file} > ${imported}`),
    );
  const graph = importGraph(readSources(SOURCES));

  it("hold every file but the index", () => {
    expect(new Set([...graph.keys()].map(layerOf))).toEqual(new Set(LAYERS));
  });

  it("each import only from those before them", () => {
    expect(upwardImports(graph)).toEqual([]);
  });

  it("are seen to be broken by an import that points up", () => {
    const [low, high] = [`${SOURCES}/base/a.ts`, `${SOURCES}/chain/b.ts`];
    expect(upwardImports(graphOf({ [low]: "", [high]: 'import "../base/a.js";' }))).toEqual([]);
    expect(upwardImports(graphOf({ [low]: 'import "../chain/b.js";', [high]: "" }))).toEqual([`${low} > ${high}`]);
  });
});
