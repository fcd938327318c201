import { defineFilter, type Filter, LzmaError } from "@xzkit/core";
import * as fc from "fast-check";
import type { Bench, Check } from "./checks/check.js";
import { anyChunking, flush, memusage, roundTrip, stableOutput } from "./checks/coding.js";
import { endOfStream, junkData, samples, truncation } from "./checks/decoding.js";
import { junkProperties, properties } from "./checks/properties.js";
import { drawCases } from "./draw/cases.js";
import { Breach, FilterCheckError } from "./failure.js";
import { type CheckFilterOptions, settingsOf } from "./options.js";
import { Subject } from "./subject.js";

/** Shrinking is bounded by a count and not by time, so that a seed gives the same report everywhere. */
const MAX_SHRINKS = 2000;

/** The checks that apply, the plainest first, so that a fault is reported by the check that is about it. */
function checksFor(bench: Bench): Check[] {
  const { filter } = bench.subject;
  const { encoder, decoder } = filter;
  const checks = [memusage(bench)];
  if (encoder && decoder) checks.push(roundTrip(bench));
  if (encoder) checks.push(stableOutput(bench), anyChunking(bench), flush(bench));
  checks.push(...samples(bench));
  if (decoder && filter.role === "compressor" && (encoder || bench.settings.samples.length > 0)) {
    checks.push(endOfStream(bench), truncation(bench));
  }
  checks.push(properties(bench));
  if (filter.properties) checks.push(junkProperties(bench));
  if (decoder) checks.push(junkData(bench));
  return checks;
}

function run({ subject, settings: { seed, runs } }: Bench, { name, examples, verify }: Check): void {
  let shrinks: number | undefined;
  const property = fc.property(examples, (example) => {
    if (shrinks !== undefined && ++shrinks > MAX_SHRINKS) return;
    try {
      verify(example);
      subject.release();
    } catch (error) {
      shrinks ??= 0;
      subject.release();
      throw error;
    }
  });
  const { counterexample, errorInstance } = fc.check(property, { seed, numRuns: runs });
  if (!counterexample) return;
  const check = errorInstance instanceof Breach ? errorInstance.check : name;
  throw new FilterCheckError(subject.filter.name, { check, seed, example: { ...counterexample[0] } }, errorInstance);
}

/**
 * Holds a filter to the coder contract, on random data and with options drawn from its schema. It registers nothing.
 *
 * ```js
 * test("xor keeps the contract", () => checkFilter(xor));
 * ```
 *
 * It rejects with a {@link FilterCheckError} that has the smallest failing case found, and its seed.
 */
export async function checkFilter<Options>(filter: Filter<Options>, options: CheckFilterOptions = {}): Promise<void> {
  const subject = new Subject(defineFilter(filter));
  const settings = settingsOf(options);
  if (settings.samples.length > 0 && !filter.decoder) {
    throw new LzmaError("OPTIONS", `options.samples: the filter ${filter.name} has no decoder to read them`);
  }
  const bench = { subject, settings, cases: drawCases(subject, settings) };
  for (const check of checksFor(bench)) {
    run(bench, check);
    // Test runners need the event loop for their timeouts and reports. Fake timers leave this way to it alone.
    await nextTurn();
  }
}

function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}
