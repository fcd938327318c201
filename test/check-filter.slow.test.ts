import { checkFilter } from "@xzkit/testing";
import { it } from "vitest";
import { BUILT_IN } from "../packages/testing/test/built-in.js";

it.each(BUILT_IN)("$name keeps the contract", ({ filter, hints }) =>
  checkFilter(filter, { ...hints, runs: 20, maxSize: 40 << 10 }),
);
