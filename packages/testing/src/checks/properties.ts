import { LzmaError, propertiesOf } from "@xzkit/core";
import { damaged, drawDamage } from "../draw/data.js";
import type { Dict } from "../draw/schema.js";
import { describe, expectBytes, messageOf } from "../failure.js";
import { type Bench, type Check, check } from "./check.js";
import { outputOfJunk } from "./decoding.js";

/** What a decoder has to go by: the stored bytes, and those of the `given` options that its user passes. */
function readBack({ subject, settings }: Bench, bytes: Uint8Array, given: Dict): Dict {
  const stored = subject.filter.properties?.decode(bytes.slice()) ?? {};
  const passed = Object.entries(given).filter(([key]) => settings.unstored.includes(key));
  return { ...stored, ...Object.fromEntries(passed) };
}

export function properties(bench: Bench): Check {
  const { subject, cases } = bench;
  return check("properties", cases, {}, ({ options, data }) => {
    const bytes = propertiesOf(subject.link(options));
    const stored = readBack(bench, bytes, options);
    const reading = `The properties are read back as ${describe(stored)}`;
    expectBytes(propertiesOf(subject.link(stored)), bytes, `${reading}, which is stored as other bytes`);
    if (!subject.filter.encoder || !subject.filter.decoder) return;
    const encoded = subject.encode(options, data);
    try {
      expectBytes(subject.decode(stored, encoded, data.length).output, data, "The data comes back changed");
    } catch (cause) {
      const advice = "Store what the decoder needs, or list it in the option unstored.";
      throw new Error(`${reading}, which is not enough. ${advice}\n${messageOf(cause)}`, { cause });
    }
  });
}

export function junkProperties(bench: Bench): Check {
  const { subject, settings, cases } = bench;

  function optionsIn(junk: Uint8Array, given: Dict): Dict | undefined {
    try {
      const options = readBack(bench, junk, given);
      return subject.accepts(options) ? options : undefined;
    } catch {
      return undefined;
    }
  }

  function expectUsable(options: Dict, input: Uint8Array): void {
    propertiesOf(subject.link(options));
    if (!subject.filter.decoder || subject.memusage(options, "decoder") > settings.memoryBudget) return;
    try {
      const decoder = subject.start("decoder", options, input.length);
      outputOfJunk(() => decoder.feed(input, "finish"));
    } catch (error) {
      // An LzmaError of the filter's own is a refusal. One with a cause wraps a crash.
      if (!(error instanceof LzmaError) || error.cause !== undefined) throw error;
    }
  }

  return check("junk properties", cases, { damage: drawDamage() }, ({ options, data, damage }) => {
    const junk = damaged(propertiesOf(subject.link(options)), damage);
    const accepted = optionsIn(junk, options);
    if (!accepted) return;
    const input = subject.filter.encoder ? subject.encode(options, data) : data;
    try {
      expectUsable(accepted, input);
    } catch (cause) {
      const reading = `Properties of ${describe(junk)} pass as ${describe(accepted)}`;
      throw new Error(`${reading}, which do not work: ${messageOf(cause)}`, { cause });
    }
  });
}
