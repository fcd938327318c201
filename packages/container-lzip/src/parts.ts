import {
  type ContainerDecoder,
  chainMemusage,
  type DecoderSettings,
  decodeInParts,
  type Part,
  type PartedDecoder,
  type PartTask,
  partTask,
  type Task,
} from "@xzkit/core";
import { LzipDecoder } from "./decoder.js";
import { dictionaryOfLatest, HEADER_SIZE } from "./header.js";
import { CHECK_CRC32, chainToRead, FILTER_LZMA1 } from "./plugins.js";
import { findTrailer } from "./trailer.js";

// Members on several threads. plzip writes many, and each ends with its own size.
type Details = Pick<DecoderSettings, "ignoreCheck">;

/** plzip cuts the data at twice the dictionary's size, or 1 MiB if that is more, and it may not shrink. */
const DICTIONARIES_PER_MEMBER = 2.1;
const MIN_USUAL_SIZE = 1_100_000;

class Member implements Part<Details> {
  readonly details: Details;
  outputSize = 0;
  memusage = 0;
  readonly #decoder: LzipDecoder;
  readonly #settings: DecoderSettings;
  #dictionarySize = 0;
  #size = 0;

  constructor(decoder: LzipDecoder, settings: DecoderSettings) {
    this.details = { ignoreCheck: settings.ignoreCheck };
    this.#decoder = decoder;
    this.#settings = settings;
  }

  isUsual(size: number): boolean {
    return size <= Math.max(DICTIONARIES_PER_MEMBER * this.#dictionarySize, MIN_USUAL_SIZE);
  }

  scan(bytes: Uint8Array): number | false | undefined {
    if (bytes.length < HEADER_SIZE) return undefined;
    if (this.#dictionarySize === 0) {
      this.#dictionarySize = dictionaryOfLatest(bytes) ?? 0;
      if (this.#dictionarySize === 0) return false;
      this.memusage = chainMemusage(chainToRead(this.#dictionarySize, this.#settings.registry), "decoder");
    }
    const trailer = findTrailer(bytes, this.#size);
    this.#size = trailer?.memberSize ?? bytes.length;
    this.outputSize = trailer?.dataSize ?? 0;
    return trailer?.memberSize;
  }

  next(): Member {
    return new Member(this.#decoder, this.#settings);
  }

  skip(): void {
    this.#decoder.skipMember(this.#size);
  }
}

class PartedLzipDecoder extends LzipDecoder implements PartedDecoder<Details> {
  nextPart(): Member | undefined {
    return this.isBetweenMembers ? new Member(this, this.settings) : undefined;
  }
}

const decodeMemberTask: PartTask<Details> = /* @__PURE__ */ partTask(
  "lzip-decode-member",
  ({ ignoreCheck }, { registry, scheduler }) =>
    new LzipDecoder({
      registry,
      scheduler,
      ignoreCheck,
      chain: undefined,
      concatenated: false,
      trailing: "error",
      memlimit: Infinity,
      warn() {},
    }),
);

/** What a worker's script passes to `serveTasks` to decode members. */
export const lzipTasks: readonly Task[] = [decodeMemberTask as Task];

export function createLzipDecoder(settings: DecoderSettings): ContainerDecoder {
  const filter = settings.registry.findFilter(FILTER_LZMA1);
  const check = settings.registry.findCheck(CHECK_CRC32);
  if (!filter || !check || !settings.concatenated) return new LzipDecoder(settings);
  return decodeInParts(new PartedLzipDecoder(settings), decodeMemberTask, [filter, check], settings);
}
