import { describe, expect, it } from "vitest";
import { runProgram } from "./support/capped.js";
import { has, xz } from "./support/tools.js";

const KINDS = ["web compress", "web decompress", "node compress", "node decompress"];
const play = (details) => runProgram("many-streams.js", details, { heap: 256 });

it.skipIf(!has("xz")).each(KINDS)("1,000 streams are open at once under one signal: %s", (kind) => {
  const { result } = play({ scene: "open", kind, count: 1000 });
  const output = Buffer.from(result.output, "base64");
  const data = kind.endsWith("decompress") ? output : xz(["-d"], output);
  expect(Buffer.from(result.expected, "base64").equals(data)).toBe(true);
});

// Each run alone is more than the WebAssembly memories that V8 has room for.
describe.each([
  ["destroyed, under one signal,", true],
  ["dropped", false],
])("of 104,000 streams abandoned half-way, the 52,000 that are %s leak nothing", (_, isDestroyed) => {
  it.each(KINDS)("%s", (kind) => {
    const { result, peak } = play({ scene: "abandon", kind, count: 13_000, isDestroyed });
    // In MiB: 170 bytes for each stream would be more.
    expect(result.growth).toBeLessThan(2);
    expect(result.listeners).toBe(0);
    expect(peak).toBeLessThan(400);
  });
});

it("more coders than the runtime has room for are refused, until some are dropped", () => {
  const { result } = play({ scene: "exhaust" });
  expect(result).toMatchObject({ code: "MEMLIMIT", recovers: true });
  expect(result.count).toBeGreaterThan(1000);
});
