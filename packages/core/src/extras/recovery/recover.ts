import { concatBytes } from "../../base/bytes.js";
import { OTHER_BYTES_FOLLOW, outputLimitError } from "../../base/errors.js";
import { callbackField } from "../../base/fields.js";
import { once } from "../../base/once.js";
import { FormatDecoder } from "../../codec/decoder.js";
import { detectable, detectContainer, HEAD_SIZE, unknownFormat } from "../../codec/detect.js";
import {
  type CheckedOptions,
  checkOptions,
  type DecompressOptions,
  optionsSchemaWith,
  withOwnFilters,
} from "../../codec/options.js";
import { readerNamed } from "../../codec/settings.js";
import type { Container, DecoderSettings } from "../../contract/container.js";
import type { DamagedFile, Salvaged } from "../../contract/salvage.js";
import { Scheduler } from "../../threads/scheduler.js";
import { type SourceInput, toSource } from "../source/source.js";
import { FileUnderRecovery, type RecoveredRange } from "./damaged-file.js";

const DEFAULT_MAX_OUTPUT_SIZE = 2 ** 31;

/** The options of {@link recoverChunks}. */
export type SalvageOptions = Pick<
  DecompressOptions,
  "format" | "filters" | "memlimit" | "maxOutputSize" | "signal" | "onProgress" | "registry"
>;

/** The options of {@link recover}. */
export interface RecoverOptions extends SalvageOptions {
  /** Takes the data chunk by chunk, in the place of `bytes`, so that memory stays bounded. Its promise is awaited. */
  write?: (chunk: Uint8Array<ArrayBuffer>) => unknown;
}

/** What a recovery found. */
export interface RecoveryReport {
  /** The name of the file's format. */
  format: string;
  /** All of the output and every gap in it, in order. */
  ranges: RecoveredRange[];
  /** Whether any range has a `reason`. */
  isDamaged: boolean;
}

/** What {@link recover} saved. */
export interface Recovery extends RecoveryReport {
  /** The data. It is empty if `write` took it. */
  bytes: Uint8Array<ArrayBuffer>;
}

const schema = /* @__PURE__ */ once(() => optionsSchemaWith({ write: callbackField() }));

/** By its magic bytes, or else by the first part that a format finds in it, or else by a guess. */
async function formatOf(file: DamagedFile, { registry, format = "auto" }: CheckedOptions): Promise<Container> {
  if (format !== "auto") return readerNamed(registry, format);
  const head = (await file.view(0, HEAD_SIZE)).subarray(0, HEAD_SIZE);
  let best = detectContainer(detectable(registry), head, true);
  if (best && !best.detectsByGuess) return best;
  // A guess is as good as a part at the start: the file's data may hold files of other formats.
  let bestOffset = best ? HEAD_SIZE : Infinity;
  for (const container of detectable(registry)) {
    const offset = (await container.salvager?.find(file)) ?? Infinity;
    if (offset < bestOffset) [best, bestOffset] = [container, offset];
  }
  if (best) return best;
  throw unknownFormat(registry, head, false);
}

/** For a format without parts: all that comes before the first fault. */
async function* salvageStart(
  file: DamagedFile,
  { name: format }: Container,
  { registry, filters, memlimit }: CheckedOptions,
): Salvaged {
  const decoder = new FormatDecoder({ registry, format, filters, memlimit });
  const { size, end, error } = yield* file.decode(0, () => decoder);
  file.keep("unverified", 0, size, error?.message);
  if (error) yield* file.lose(end, error.message);
  else if (decoder.bytesIn < file.size) yield* file.lose(decoder.bytesIn, OTHER_BYTES_FOLLOW);
}

async function* salvage(input: SourceInput | string | URL, options: CheckedOptions): Salvaged<RecoveryReport> {
  const { registry, signal, onProgress, memlimit = Infinity, maxOutputSize = Infinity } = options;
  const source = toSource(input, options);
  try {
    const scheduler = new Scheduler(registry, signal);
    const file = new FileUnderRecovery(source, scheduler, signal);
    const container = await formatOf(file, options);
    const settings: DecoderSettings = {
      registry,
      memlimit,
      scheduler,
      chain: undefined,
      concatenated: true,
      ignoreCheck: false,
      trailing: "error",
      warn() {},
    };
    let bytesOut = 0;
    for await (const chunk of container.salvager?.run(file, settings) ?? salvageStart(file, container, options)) {
      bytesOut += chunk.length;
      if (bytesOut > maxOutputSize) throw outputLimitError(maxOutputSize);
      onProgress?.({ bytesIn: file.position, bytesOut });
      yield chunk;
    }
    const { ranges } = file;
    return { format: container.name, ranges, isDamaged: ranges.some(({ reason }) => reason !== undefined) };
  } finally {
    source.close?.();
  }
}

/** As {@link recover}, in chunks that are decoded as they are asked for. The generator returns the report. */
export function recoverChunks(
  source: SourceInput | string | URL,
  options?: SalvageOptions,
): AsyncGenerator<Uint8Array<ArrayBuffer>, RecoveryReport, undefined> {
  return salvage(source, withOwnFilters(checkOptions(options)));
}

/**
 * Saves what can be saved of a damaged file: it skips each damaged Block, member or block, and goes on with the next.
 * Damage does not reject the promise, so read `isDamaged` and `ranges`. The source is only read, and closed at the end.
 */
export async function recover(source: SourceInput | string | URL, options?: RecoverOptions): Promise<Recovery> {
  const { write, ...checked }: CheckedOptions & RecoverOptions = withOwnFilters(checkOptions(options, schema));
  if (!write) checked.maxOutputSize ??= DEFAULT_MAX_OUTPUT_SIZE;
  const parts: Uint8Array[] = [];
  let report: RecoveryReport | undefined;
  async function* chunks(): Salvaged {
    report = yield* salvage(source, checked);
  }
  for await (const chunk of chunks()) await (write ? write(chunk) : parts.push(chunk));
  return { ...(report as RecoveryReport), bytes: concatBytes(parts) };
}
