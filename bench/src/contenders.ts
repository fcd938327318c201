import { readFileSync, statSync } from "node:fs";
import { devNull } from "node:os";
import { referenceFile, type Sample } from "./corpus.js";
import type { LibraryName, Settings } from "./probe/jobs.js";
import { PEERS } from "./probe/libraries.js";
import { type Command, type Finished, onOneCore, outputOf, runBetween } from "./processes.js";
import { type Cores, runProbe } from "./run-probe.js";

/** One verified run on one sample. */
export interface Measurement {
  seconds: number;
  /** The size of the compressed data. */
  size: number;
  /** The peak memory of the process, where it can be seen. */
  peak: number | undefined;
}

export interface Contender {
  name: string;
  /** Set if it takes so long that it runs in the first round only. */
  isSlow?: boolean;
  /** `output` is a path that it may write to. */
  measure(sample: Sample, output: string): Measurement;
}

const GNU_TIME: Command = ["time", "-f", "%M"];
const hasGnuTime = outputOf([...GNU_TIME, "xz", "--version"]) !== undefined;
const hasTrue = outputOf(["true"]) !== undefined;

function launch(command: Command, input: string, output: string): Finished {
  return runBetween(onOneCore(hasGnuTime ? [...GNU_TIME, ...command] : command), input, output);
}

/** Forking a process as large as this one takes milliseconds, which are not the command's own. */
function launchCost(): number {
  return hasTrue ? Math.min(...[1, 2, 3].map(() => launch(["true"], devNull, devNull).seconds)) : 0;
}

export function timeCommand(command: Command, input: string, output: string): Omit<Measurement, "size"> {
  const { seconds, stderr } = launch(command, input, output);
  const peak = hasGnuTime ? 1024 * Number(stderr.trim().split("\n").at(-1)) : undefined;
  const ownSeconds = seconds - launchCost();
  return { seconds: ownSeconds > 0 ? ownSeconds : seconds, peak };
}

export function verifyRestored(name: string, sample: Sample, path: string): void {
  if (!readFileSync(path).equals(sample.bytes)) throw new Error(`${name} gave wrong bytes for ${sample.name}`);
}

/** Has xz decode a compressed file, and returns its size. */
function verifyCompressed(name: string, sample: Sample, path: string): number {
  runBetween(["xz", "-d"], path, `${path}.restored`);
  verifyRestored(name, sample, `${path}.restored`);
  return statSync(path).size;
}

export function commandEncoder(name: string, command: Command): Contender {
  return {
    name,
    measure: (sample, output) => ({
      ...timeCommand(command, sample.path, output),
      size: verifyCompressed(name, sample, output),
    }),
  };
}

/** `file` is what it decodes, in place of xz's. */
export function commandDecoder(name: string, command: Command, file?: string): Contender {
  return {
    name,
    measure(sample, output) {
      const input = file ?? referenceFile(sample, "xz");
      runBetween(command, input, output);
      verifyRestored(name, sample, output);
      // Libraries are timed in memory, so a command is not charged for writing a file.
      return { ...timeCommand(command, input, devNull), size: statSync(input).size };
    },
  };
}

/** Each process encodes `repeats` times. With 1, the time includes that of starting threads and compiling kernels. */
export function libraryEncoder(
  library: LibraryName,
  settings: Settings,
  cores: Cores = "one core",
  repeats = 1,
): Contender {
  return {
    name: library,
    measure(sample, output) {
      const { times, peak } = runProbe(
        { task: "encode", library, settings, input: sample.path, output, repeats },
        cores,
      );
      return { seconds: Math.min(...times), peak, size: verifyCompressed(library, sample, output) };
    },
  };
}

export interface DecoderSetup {
  settings?: Settings;
  cores?: Cores;
  /** The file to decode, in place of xz's. */
  input?: string;
  /** Set to decode by `decompressChunks`, and not in one call. */
  inChunks?: boolean;
  /** How often one process decodes the file. The peak of memory is that of one call only if this is 1. */
  repeats?: number;
}

export function libraryDecoder(library: LibraryName, setup: DecoderSetup = {}): Contender {
  const { settings = {}, cores = "one core", inChunks, repeats = 3 } = setup;
  const format = library === "xzkit" || library === "release" ? "xz" : PEERS[library].format;
  const task = inChunks ? "decode-chunks" : "decode";
  return {
    name: inChunks ? `${library}, streaming` : library,
    measure(sample, output) {
      const input = setup.input ?? referenceFile(sample, format);
      const { times, peak } = runProbe({ task, library, settings, input, output, repeats }, cores);
      verifyRestored(library, sample, output);
      return { seconds: Math.min(...times), peak, size: statSync(input).size };
    },
  };
}

export function xzEncoder(preset: string): Contender {
  return commandEncoder("xz", ["xz", `-${preset}`, "-T1"]);
}

/** xzkit writing one Block, as `xz -T1` does. */
export function xzkitEncoder(preset: Settings["preset"]): Contender {
  return libraryEncoder("xzkit", { preset, blockSize: Infinity });
}
