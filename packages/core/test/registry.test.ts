import { compressSync, createRegistry, defineFilter, getHardware, listFilters, registerFilter } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { errorOf } from "../../../test/support/coding.js";
import { add, bytes, runs, swap, toyFormat, toyRegistry } from "./toys.js";

const names = (plugins) => plugins.map(({ name }) => name);
const sum = { id: 2, name: "sum", size: 1, create() {} };

describe("a registry", () => {
  it("starts empty, and finds plug-ins by ID and by name", () => {
    const registry = createRegistry();
    expect([registry.filters(), registry.containers(), registry.checks()]).toEqual([[], [], []]);
    registry.registerFilter(add).registerCheck(sum);
    expect([registry.findFilter(0x41n), registry.findFilter("add")]).toEqual([add, add]);
    expect([registry.findCheck(2), registry.findCheck("sum")]).toEqual([sum, sum]);
    expect([registry.findFilter("65"), registry.findFilter("sum")]).toEqual([undefined, undefined]);
  });

  it("frees the name of a plug-in that was replaced", () => {
    const registry = createRegistry().registerFilter(add);
    registry.registerFilter({ ...add, name: "plus" }, { replace: true }).registerFilter({ ...add, id: 9n });
    expect(registry.filters().map(({ id, name }) => [id, name])).toEqual([
      [0x41n, "plus"],
      [9n, "add"],
    ]);
  });

  it("refuses a taken ID or name, and registers no part of that plug-in", () => {
    const registry = toyRegistry();
    expect(errorOf(() => registry.registerFilter({ ...add, name: "plus" })).message).toBe(
      "The filter ID 0x41 is already registered, by add; to override it, register in a child registry",
    );
    expect(errorOf(() => registry.registerFilter({ ...add, id: 9n })).message).toContain('name "add" is already');
    expect(errorOf(() => registry.registerContainer(toyFormat("toy", "X"))).code).toBe("USAGE");
    expect([registry.findFilter("plus"), registry.findFilter(9n)]).toEqual([undefined, undefined]);
  });

  it("replaces a plug-in where it stands, when asked to", () => {
    const plus = { ...add, name: "plus" };
    const registry = toyRegistry().registerFilter(plus, { replace: true });
    expect(registry.filters()).toEqual([runs, plus, swap]);
    expect(registry.findFilter("add")).toBeUndefined();
  });

  it("hands out lists that the caller may change", () => {
    const registry = toyRegistry();
    registry.filters().length = 0;
    expect(names(listFilters({ registry }))).toEqual(["runs", "add", "swap"]);
  });

  it.each(["raw", "auto"])("reserves the format name %s", (name) => {
    expect(errorOf(() => createRegistry().registerContainer(toyFormat(name, "X"))).message).toContain("reserved");
  });

  it("refuses containers and checks that lack a part", () => {
    expect(errorOf(() => createRegistry().registerContainer({ name: "x" })).code).toBe("USAGE");
    expect(errorOf(() => createRegistry().registerCheck({ ...sum, create: undefined })).code).toBe("USAGE");
  });
});

describe("a child registry", () => {
  it("sees what its ancestors gain later, and shows them nothing", () => {
    const parent = createRegistry().registerFilter(runs);
    const grandchild = parent.child().child().registerFilter(swap);
    expect(names(grandchild.filters())).toEqual(["runs", "swap"]);
    parent.registerFilter(add);
    expect(names(grandchild.filters())).toEqual(["runs", "add", "swap"]);
    expect(names(parent.filters())).toEqual(["runs", "add"]);
  });

  it("overrides a filter for its own calls only", () => {
    const parent = toyRegistry();
    const child = parent.child().registerFilter({ ...add, encoder: swap.encoder });
    const encode = (registry) => compressSync(bytes(1, 2), { format: "raw", filters: "add runs", registry });
    expect(encode(child)).toEqual(bytes(1, 2, 1, 1, 0));
    expect(encode(parent)).toEqual(bytes(1, 2, 1, 3, 0));
    expect(names(child.filters())).toEqual(["runs", "add", "swap"]);
  });

  it("inherits and overrides services", () => {
    const parent = createRegistry().provide("hardware", () => ({ cores: 3, memory: 1 }));
    const child = parent.child();
    expect(getHardware({ registry: child }).cores).toBe(3);
    child.provide("hardware", () => ({ cores: 5, memory: 1 }));
    expect([child, parent].map((registry) => getHardware({ registry }).cores)).toEqual([5, 3]);
  });
});

it("serves calls that name no registry from the default one", () => {
  expect(listFilters()).toEqual([]);
  expect(errorOf(() => compressSync("a")).message).toContain("No container is registered");
  registerFilter(runs);
  expect(compressSync("aa", { format: "raw", filters: "runs" })).toEqual(bytes(2, 97, 0));
});

it.each([
  [{ id: 65 }, "id must be a bigint of at most 63 bits, got 65"],
  [{ id: 1n << 63n }, "at most 63 bits"],
  [{ name: "a--b" }, "name must start with a letter"],
  [{ role: "first" }, "role must be"],
  [{ options: {} }, "options must be a zod schema"],
  [{ properties: {} }, "properties needs"],
  [{ encoder: undefined, decoder: undefined }, "needs an encoder, a decoder or both"],
  [{ decoder: { create() {} } }, "memusage and create"],
])("refuses to define a filter with %o", (fields, message) => {
  expect(errorOf(() => defineFilter({ ...add, ...fields })).message).toContain(message);
});
