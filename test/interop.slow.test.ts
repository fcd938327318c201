import { describeInterop } from "./interop/suite.js";

// INTEROP_SEED tries other cases than the usual ones, and INTEROP_RUNS more of them.
const { INTEROP_SEED = 100_000, INTEROP_RUNS = 20 } = process.env;
describeInterop({ seed: Number(INTEROP_SEED), numRuns: Number(INTEROP_RUNS), maxSize: 3_000_000 });
