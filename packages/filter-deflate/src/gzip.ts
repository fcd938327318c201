import {
  type Action,
  type Buffers,
  type Coder,
  type Container,
  type ContainerDecoder,
  type DecoderSettings,
  FieldReader,
  LzmaError,
  NO_BYTES,
  parsePreset,
  startsWith,
} from "@xzkit/core";
import { soleFilterEncoder } from "@xzkit/core/archive";
import type { FindCoders } from "./coders.js";
import { DEFLATE, levelOf } from "./filter.js";

/** With the only method that there is. */
const MAGIC = /* @__PURE__ */ Uint8Array.of(0x1f, 0x8b, 8);

/** Reads the members of a gzip file. */
class GzipDecoder implements ContainerDecoder {
  overread: Uint8Array = NO_BYTES;
  readonly #settings: DecoderSettings;
  readonly #magic = new FieldReader();
  readonly #createMember: () => Coder;
  #member: Coder | undefined;

  constructor(settings: DecoderSettings, createMember: () => Coder) {
    this.#settings = settings;
    this.#createMember = createMember;
    this.#member = createMember();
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
      this.#member = this.#createMember();
      this.#member.code({ input: head, inputPos: 0, output: new Uint8Array(1), outputPos: 0 }, "run");
    }
  }
}

export function gzipOn(coders: FindCoders): Container {
  return {
    name: "gzip",
    detect: (head, isAll) => startsWith(head, MAGIC) ?? (isAll || undefined),
    presetChain: (preset) => [{ id: DEFLATE.id, level: Math.max(1, parsePreset(preset)?.level ?? 0) }],
    encoder: {
      create: (settings) =>
        soleFilterEncoder("gzip", DEFLATE, settings, (options) =>
          coders().createDeflater("gzip", levelOf(options), settings),
        ),
    },
    decoder: { create: (settings) => new GzipDecoder(settings, () => coders().createInflater("gzip")) },
  };
}
