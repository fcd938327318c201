import {
  type Action,
  type Buffers,
  type Coder,
  type Container,
  type ContainerDecoder,
  type DecoderSettings,
  type EncoderSettings,
  FieldReader,
  LzmaError,
  NO_BYTES,
  optionError,
  parsePreset,
  refuseChecksAndBlocks,
  startsWith,
} from "@xzkit/core";
import { createDeflater } from "./deflater.js";
import { deflateFilter, levelOf } from "./filter.js";
import { createInflater } from "./inflater.js";

/** With the only method that there is. */
const MAGIC = /* @__PURE__ */ Uint8Array.of(0x1f, 0x8b, 8);

/** Reads the members of a gzip file. */
class GzipDecoder implements ContainerDecoder {
  overread: Uint8Array = NO_BYTES;
  readonly #settings: DecoderSettings;
  readonly #magic = new FieldReader();
  #member: Coder | undefined = createInflater("gzip");

  constructor(settings: DecoderSettings) {
    this.#settings = settings;
  }

  code(io: Buffers, action: Action): boolean {
    for (;;) {
      if (this.#member?.code(io, action) === false) return false;
      this.#member = undefined;
      if (!this.#settings.concatenated) return true;
      if (this.#settings.scheduler?.shouldPause()) return false;
      const magic = this.#magic.read(io, MAGIC.length);
      if (!magic && action !== "finish") return false;
      const head = (magic ?? this.#magic.partial).slice();
      if (head.length === 0 || startsWith(head, MAGIC) === false) {
        this.overread = head;
        return true;
      }
      if (!magic) throw new LzmaError("TRUNCATED", "The gzip data ends at the start of a member");
      this.#member = createInflater("gzip");
      this.#member.code({ input: head, inputPos: 0, output: new Uint8Array(1), outputPos: 0 }, "run");
    }
  }
}

function createEncoder(settings: EncoderSettings): Coder {
  refuseChecksAndBlocks("gzip", settings);
  const [link, surplus] = settings.chain;
  if (link?.filter.id !== deflateFilter.id || surplus)
    throw optionError("filters", "the gzip format holds only deflate");
  const member = createDeflater("gzip", levelOf(link.options), settings);
  return {
    code(io, action) {
      if (action === "run" || action === "finish") return member.code(io, action);
      throw new LzmaError("UNSUPPORTED", "The gzip format cannot be flushed");
    },
  };
}

/** The .gz format, named `"gzip"`: one or more members in a row. It always verifies the CRCs. Writing needs the filter `deflate`. */
export const gzipContainer: Container = {
  name: "gzip",
  detect: (head, isAll) => startsWith(head, MAGIC) ?? (isAll || undefined),
  presetChain: (preset) => [{ id: deflateFilter.id, level: Math.max(1, parsePreset(preset)?.level ?? 0) }],
  encoder: { create: createEncoder },
  decoder: { create: (settings) => new GzipDecoder(settings) },
};
