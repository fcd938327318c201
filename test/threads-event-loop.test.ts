import { expect, it, vi } from "vitest";
import { mixedBytes } from "./support/data.js";
import { xzkit } from "./support/workers.js";

const { compress, compressSync, decompress } = xzkit;

it.each([
  ["compress", (settings) => compress(mixedBytes(3 << 20), { preset: 0, ...settings }), 1 << 20],
  ["decompress", (settings) => decompress(compressSync(new Uint8Array(16 << 20), { preset: 0 }), settings), 4 << 20],
])("%s lets the event loop turn all through its work", async (_, call, mostBytes) => {
  // Measured in bytes of progress between turns, with a clock that makes every step look slow, so load cannot fail it.
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 5));
  let done = 0;
  const marks = [0];
  let turn = setImmediate(function mark() {
    marks.push(done);
    turn = setImmediate(mark);
  });
  await call({ threads: 1, onProgress: ({ bytesIn, bytesOut }) => (done = Math.max(bytesIn, bytesOut)) }).finally(
    () => {
      clearImmediate(turn);
      clock.mockRestore();
    },
  );
  const gaps = [...marks.slice(1), done].map((mark, index) => mark - marks[index]);
  expect(done).toBeGreaterThan(mostBytes);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(mostBytes);
});
