import {
  createRegistry,
  createWorkerPool,
  decodeInParts,
  LzmaError,
  partTask,
  putOutput,
  runToEnd,
  Scheduler,
} from "@xzkit/core";
import { expect, it } from "vitest";
import { expectBytes } from "../../../test/support/coding.js";
import { mixedBytes } from "../../../test/support/data.js";

const data = mixedBytes(300_000);

it("a part that only seems to end is decoded as one thread would", async () => {
  // The scanner claims that parts have 10,000 bytes. The coder copies, and its workers find the fourth wrong.
  const copy = (io, action) => {
    io.inputPos += putOutput(io, io.input.subarray(io.inputPos));
    return action === "finish" && io.inputPos === io.input.length;
  };
  const task = partTask("picky", (index) => ({
    code(io, action) {
      if (index === 3) throw new LzmaError("CORRUPT", "not a part");
      return copy(io, action);
    },
  }));
  const skipped = [];
  const part = (index) => ({
    details: index,
    memusage: 0,
    outputSize: 10_000,
    isUsual: () => true,
    scan: (bytes) => (bytes.length >= 10_000 ? 10_000 : undefined),
    next: () => part(index + 1),
    skip: () => skipped.push(index),
  });
  let isAtStart = true;
  const decoder = {
    stopsAtParts: false,
    nextPart: () => (isAtStart ? part(0) : undefined),
    code(io, action) {
      if (this.stopsAtParts && isAtStart) return false;
      isAtStart = false;
      return copy(io, action);
    },
  };
  // Workers that cannot start leave their sessions on this thread, where the task's closure lives.
  const registry = createRegistry().provide(
    "workers",
    createWorkerPool({
      preloaded: new Set([task]),
      spawn() {
        throw new Error("no threads");
      },
    }),
  );
  const scheduler = new Scheduler(registry);
  const coder = decodeInParts(decoder, task, [], { scheduler, threads: 2, inputSize: data.length });
  expectBytes(await runToEnd(coder, data, scheduler), data);
  expect(skipped).toEqual([0, 1, 2]);
});
