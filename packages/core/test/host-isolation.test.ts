import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { run } from "../../../test/support/tools.js";

const CORE = 'const core = await import("./src/index.ts");';
const HOST = `
  await import("reflect-metadata");
  const { container } = await import("tsyringe");
  const { getMetadata } = Reflect;
  class Service {}
  Reflect.defineMetadata("key", "kept", Service);
  container.registerInstance("container:toy", "the host's");`;
const PROBE = `
  const seesHost = core.defaultRegistry.findContainer("toy") !== undefined;
  core.registerContainer({ name: "toy", decoder: {} });
  const hostValues = container.resolveAll("container:toy");
  const leaksToHost = container.isRegistered("container");
  container.reset();
  await container.dispose();
  console.log(JSON.stringify({
    seesHost,
    hostValues,
    leaksToHost,
    metadata: Reflect.getMetadata === getMetadata && getMetadata("key", Service),
    afterReset: core.defaultRegistry.child().findContainer("toy").name,
  }));`;

/** Runs a script in a new process, where the core and the host share one installed copy of tsyringe. */
function evaluate(contents) {
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  const stdin = { contents, resolveDir: cwd };
  const [script] = buildSync({ stdin, bundle: true, format: "esm", packages: "external", write: false }).outputFiles;
  const output = run(process.execPath, ["--input-type=module"], script.contents, { cwd });
  return JSON.parse(new TextDecoder().decode(output));
}

it.each([
  ["before", CORE + HOST],
  ["after", HOST + CORE],
])("keeps apart from a host's tsyringe and reflect-metadata when imported %s them", (_, imports) => {
  expect(evaluate(imports + PROBE)).toEqual({
    seesHost: false,
    hostValues: ["the host's"],
    leaksToHost: false,
    metadata: "kept",
    afterReset: "toy",
  });
});

it("needs no polyfill, and installs none", () => {
  const probe = 'console.log(JSON.stringify([core.createRegistry().child().filters(), "getMetadata" in Reflect]))';
  expect(evaluate(CORE + probe)).toEqual([[], false]);
});
