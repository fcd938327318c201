import { concatBytes, NO_BYTES } from "../base/bytes.js";
import { blaming, located, optionError, type Warning } from "../base/errors.js";
import { GuardedCoder } from "../chain/guard.js";
import { resolveChain } from "../chain/resolve.js";
import { type Action, type Backlog, type Buffers, type Coder, inputLeft, type Progress } from "../contract/coder.js";
import type { ContainerDecoder, ContainerWith, DecoderSettings } from "../contract/container.js";
import type { MemoryGate } from "../contract/filter.js";
import type { Scheduler } from "../threads/scheduler.js";
import { copier, detectable, detectContainer, detectOrPassThrough, HEAD_SIZE, unknownFormat } from "./detect.js";
import type { CheckedOptions } from "./options.js";
import { containerSettings, readerNamed } from "./settings.js";
import { SupervisedCoder } from "./supervised.js";

/** A coder that decompresses. It stops at the end of the compressed data, and leaves what follows to the caller. */
export interface Decoder extends Coder, Readonly<Progress> {
  /** The name of the format, once it is known; `"passthrough"` for input that is handed on unchanged. */
  readonly format: string | undefined;
  /** The ID of the integrity check in use, once it is known, in formats that have one. */
  readonly checkId: number | undefined;
  /**
   * After the end: bytes past it that earlier calls consumed, because they might have begun another Stream. They come
   * before the input from `inputPos` on, and are not counted in `bytesIn`.
   */
  readonly overread: Uint8Array;
  /** Frees the decoder. It does so by itself when it ends or fails. */
  dispose(): void;
}

export class FormatDecoder extends SupervisedCoder implements Decoder {
  format: string | undefined;
  overread: Uint8Array = NO_BYTES;
  readonly #settings: DecoderSettings;
  readonly #warnings: Warning[] = [];
  /** The format that the user asked for, if any. */
  readonly #named: ContainerWith<"decoder"> | undefined;
  #coder: GuardedCoder<ContainerDecoder> | undefined;
  /** Input that was consumed while the format was still open, and that the container has yet to see. */
  #head: Uint8Array = NO_BYTES;
  /** Whether what follows the compressed data is still to be handed on. */
  #copiesRest: boolean;

  constructor(options: CheckedOptions, scheduler?: Scheduler, inputSize?: number, gate?: MemoryGate) {
    super(options);
    const { registry, format = "auto", filters } = options;
    this.#copiesRest = options.passthrough === true && !options.trailing && options.concatenated !== false;
    this.#settings = {
      chain: filters === undefined ? undefined : resolveChain(filters, registry),
      concatenated: options.concatenated ?? true,
      ignoreCheck: options.ignoreCheck ?? false,
      trailing: this.#copiesRest ? "ignore" : (options.trailing ?? "error"),
      inputSize,
      gate,
      // Queued, so that an error of the user's callback is not taken for the container's.
      warn: (warning) => this.#warnings.push(warning),
      ...containerSettings(options, scheduler, scheduler?.hasWorkers ?? false),
    };
    if (format === "auto") return;
    this.#named = readerNamed(registry, format);
    if (!options.passthrough) this.#start(this.#named);
    else if (!this.#named.detect) {
      throw optionError("passthrough", `data in the ${format} format cannot be told from other data`);
    }
  }

  get checkId(): number | undefined {
    return this.#coder?.inner.checkId;
  }

  override get backlog(): Backlog | undefined {
    return this.#coder?.backlog;
  }

  /** The output size that a whole file claims, or 0. */
  expectedSize(file: Uint8Array): number {
    const container = this.#coder
      ? this.#named
      : this.#recognize(file.subarray(0, HEAD_SIZE), file.length <= HEAD_SIZE);
    if (!container) return 0;
    const blame = `The format ${container.name} failed to find the size of its output`;
    const size = blaming("USAGE", blame, () => container.decoder.expectedSize?.(file)) ?? 0;
    return Number.isSafeInteger(size) && size > 0 ? size : 0;
  }

  protected step(io: Buffers, action: Action): boolean {
    if (this.hasEnded) return true;
    const start = io.inputPos;
    const coder = this.#coder ?? this.#detect(io, action === "finish");
    if (!coder) return false;

    const isDone = this.#replayHead(coder, io);
    if (!isDone && (this.#head.length > 0 || !coder.code(io, action === "finish" ? action : "run"))) return false;

    const overread = concatBytes([coder.inner.overread ?? NO_BYTES, this.#head]);
    if (this.#copiesRest) {
      this.#copiesRest = false;
      this.#head = overread;
      this.release();
      this.#start({ name: this.format ?? "", decoder: copier(this.checkId) });
      return this.step(io, action);
    }
    this.hasEnded = true;
    const returnable = Math.min(overread.length, io.inputPos - start);
    io.inputPos -= returnable;
    this.overread = overread.slice(0, overread.length - returnable);
    this.bytesIn -= this.overread.length;
    return true;
  }

  protected afterStep(error: unknown): unknown {
    for (const warning of this.#warnings.splice(0)) this.options.onWarning?.(warning);
    return located(error, this.bytesIn - this.#head.length - (this.backlog?.input ?? 0));
  }

  protected release(): void {
    this.#coder?.dispose();
  }

  #start({ name, decoder, allowsTrailingData }: ContainerWith<"decoder">): Coder & { inner: ContainerDecoder } {
    // The driver shares these options, and judges by them what follows the end.
    if (allowsTrailingData) this.#settings.trailing = this.options.trailing ??= "ignore";
    const create = (): ContainerDecoder => decoder.create(this.#settings);
    this.format = name;
    this.#coder = new GuardedCoder(
      create,
      `the format ${name}`,
      "decoder",
      this.#settings.scheduler ?? this.#settings.gate,
    );
    return this.#coder;
  }

  #recognize(head: Uint8Array, isAll: boolean): ContainerWith<"decoder"> | undefined | null {
    const { registry, passthrough } = this.options;
    const candidates = this.#named ? [this.#named] : detectable(registry);
    return (passthrough ? detectOrPassThrough : detectContainer)(candidates, head, isAll);
  }

  #detect(io: Buffers, isLastInput: boolean): (Coder & { inner: ContainerDecoder }) | undefined {
    const { registry, filters } = this.options;
    const peeked = io.input.subarray(io.inputPos, io.inputPos + HEAD_SIZE - this.#head.length);
    const head = concatBytes([this.#head, peeked]);
    const container = this.#recognize(head, isLastInput && peeked.length === inputLeft(io));
    if (container) return this.#start(container);
    if (container === null) throw unknownFormat(registry, head, filters !== undefined);
    this.#head = head;
    io.inputPos += peeked.length;
    return undefined;
  }

  #replayHead(coder: Coder, io: Buffers): boolean {
    if (this.#head.length === 0) return false;
    const replay = { input: this.#head, inputPos: 0, output: io.output, outputPos: io.outputPos };
    try {
      return coder.code(replay, "run");
    } finally {
      this.#head = this.#head.subarray(replay.inputPos);
      io.outputPos = replay.outputPos;
    }
  }
}
