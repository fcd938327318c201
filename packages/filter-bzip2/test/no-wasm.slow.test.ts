import { describe, expect, it, vi } from "vitest";
import { expectBytes } from "../../../test/support/coding.js";
import { awkwardInputs, encode } from "./support.js";

describe("the kernels as JavaScript", () => {
  it("write and read the same bytes as in WebAssembly", async () => {
    const inputs = awkwardInputs();
    const files = inputs.map((data) => encode(data, { preset: 1 }));

    // Fresh modules, whose pools hold no WebAssembly instance.
    vi.resetModules();
    await import("../../bundle/src/platform.no-wasm.js");
    await import("../../bundle/src/bzip2.js");
    const twin = await import("./support.js");
    const instantiate = vi.spyOn(WebAssembly, "Instance");
    for (const [index, data] of inputs.entries()) {
      expectBytes(twin.encode(data, { preset: 1 }), files[index]);
      expectBytes(twin.decode(files[index]), data);
    }
    expect(instantiate).not.toHaveBeenCalled();
  });
});
