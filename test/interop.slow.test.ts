import { describeInterop } from "./interop/suite.js";

// INTEROP_SEED tries other cases than the usual ones.
describeInterop({ seed: Number(process.env.INTEROP_SEED ?? 100_000), numRuns: 100, maxSize: 3_000_000 });
