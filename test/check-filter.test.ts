import { checkFilter } from "@xzkit/testing";
import { it } from "vitest";
import { BUILT_IN } from "../packages/testing/test/built-in.js";

it.each(BUILT_IN)("$name keeps the contract in a few small cases", ({ filter, hints }) =>
  checkFilter(filter, { ...hints, seed: 1, runs: 2, maxSize: 256 }),
);
