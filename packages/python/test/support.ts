import { fileURLToPath } from "node:url";
import * as lzma from "@xzkit/python";
import { expect, test } from "vitest";
import { run } from "../../../test/support/tools.js";
import "../../bundle/src/standard.js";

export { lzma };

/** Stands for a BytesIO with this content. */
export const file = (bytes = new Uint8Array()) => ({ file: bytes });

function toJson(value) {
  if (value instanceof Uint8Array) return { hex: Buffer.from(value).toString("hex") };
  if (typeof value === "bigint") return value < 2n ** 53n ? Number(value) : { bigint: String(value) };
  if (Array.isArray(value)) return value.map(toJson);
  if (typeof value !== "object" || value === null) return value ?? null;
  if (Object.getPrototypeOf(value) !== Object.prototype) return "object";
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toJson(item)]));
}

function call(target, name, args) {
  if (name === "iterate") return [...target];
  if (typeof target[name] !== "function") return target[name];
  return name.startsWith("LZMA") ? new target[name](...args) : target[name](...args);
}

/** The twin of `run` in driver.py. */
function runHere(script) {
  const results = [];
  const files = [];
  let target = lzma;
  for (const [name, ...given] of script) {
    const args = given.map((arg) => (arg?.file ? new lzma.BytesIO(arg.file) : arg));
    files.push(...args.filter((arg) => arg instanceof lzma.BytesIO));
    try {
      const result = name === "written" ? lzma.decompress(files[0].getvalue()) : call(target, name, args);
      results.push(toJson(result));
      if (target === lzma) target = result;
    } catch (error) {
      results.push({ raises: error.name });
      if (target === lzma) break;
    }
  }
  return results;
}

/** Runs scripts, each a list of calls, in one Python process. */
export function runInPython(scripts) {
  const driver = fileURLToPath(new URL("driver.py", import.meta.url));
  const output = run("python3", ["-X", "utf8", driver], JSON.stringify(toJson(scripts)));
  return JSON.parse(Buffer.from(output).toString());
}

/** The bytes that each of these calls returns in Python. */
export const bytesFromPython = (calls) =>
  runInPython(calls.map((call) => [call])).map(([{ hex }]) => new Uint8Array(Buffer.from(hex, "hex")));

/** A test for each behaviour: every call of its scripts must return or raise what it does in Python. */
export function testAsPython(behaviours) {
  const scripts = Object.values(behaviours).flat();
  const answers = runInPython(scripts);
  test.each(Object.keys(behaviours))("%s", (name) => {
    for (const script of behaviours[name]) {
      const expected = answers[scripts.indexOf(script)];
      const actual = runHere(script);
      const at = expected.findIndex((result, i) => JSON.stringify(result) !== JSON.stringify(actual[i]));
      if (at < 0) continue;
      const brief = (_, value) => (typeof value === "string" ? value.slice(0, 40) : value);
      const calls = JSON.stringify(toJson(script.slice(0, at + 1)), brief);
      expect.soft(actual[at], calls).toEqual(expected[at]);
    }
    expect(behaviours[name].length).toBeGreaterThan(0);
  });
}
