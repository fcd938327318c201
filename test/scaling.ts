// Measures how time and memory grow from a file to ten times that file: npx jiti test/scaling.ts FILE [PRESET]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { runProgram } from "./support/capped.js";

const [file, preset = "1"] = process.argv.slice(2);
if (!file) throw new Error("Usage: jiti test/scaling.ts FILE [PRESET]");

const folder = mkdtempSync(join(tmpdir(), "xzkit-"));
try {
  const rows = {};
  for (const work of ["compressChunks", "decompressChunks", "compressSync", "decompressSync"]) {
    const [once, tenfold] = [1, 10].map((copies) => {
      const job = { work, path: resolve(file), copies, preset, packedPath: join(folder, `${copies}.xz`) };
      const { result, peak } = runProgram("scaled-work.js", job, { timeout: 0 });
      return { seconds: result, peak };
    });
    rows[work] = {
      "user CPU, s": `${once.seconds.toFixed(2)} to ${tenfold.seconds.toFixed(2)}`,
      "time grows by": Number((tenfold.seconds / once.seconds).toFixed(1)),
      "peak, MiB": `${Math.round(once.peak)} to ${Math.round(tenfold.peak)}`,
      "memory grows by": Number((tenfold.peak / once.peak).toFixed(1)),
    };
  }
  console.table(rows);
} finally {
  rmSync(folder, { recursive: true });
}
