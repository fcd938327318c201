import { describeInterop } from "./interop/suite.js";

describeInterop({ seed: 1, numRuns: 8, maxSize: 150_000 });
