import {
  type Action,
  type Buffers,
  type Chain,
  type ContainerEncoder,
  type EncoderSettings,
  inputLeft,
  optionError,
} from "@xzkit/core";
import { MemberWriter } from "./member-writer.js";
import { CHECK_CRC32, type Recipe, recipeOf } from "./plugins.js";

/** Divides the input into members. One starts only with its first byte, so none is empty unless the whole file is. */
export class LzipEncoder implements ContainerEncoder {
  readonly #settings: EncoderSettings;
  #recipe: Recipe;
  #member: MemberWriter | undefined;
  #isClosing = false;
  #isFileEmpty = true;

  constructor(settings: EncoderSettings) {
    const { check, chain, registry } = settings;
    if (check && check.id !== CHECK_CRC32) {
      throw optionError("check", `the lzip format always holds crc32, got ${check.name}`);
    }
    this.#settings = settings;
    this.#recipe = recipeOf(chain, registry);
  }

  code(io: Buffers, action: Action): boolean {
    const { blockSize = Infinity, scheduler } = this.#settings;
    for (;;) {
      if (!this.#member) {
        if (inputLeft(io) === 0 && !(action === "finish" && this.#isFileEmpty)) return action !== "run";
        if (scheduler?.shouldPause()) return false;
        this.#member = new MemberWriter(this.#recipe, this.#settings);
        this.#isClosing = false;
        this.#isFileEmpty = false;
      }
      const member = this.#member;
      if (!this.#isClosing) member.write(io, blockSize - member.dataSize);
      // LZMA1 cannot flush, so either kind of flush ends the member.
      this.#isClosing ||= member.dataSize === blockSize || (action !== "run" && inputLeft(io) === 0);
      if (!this.#isClosing || !member.close(io)) return false;
      this.dispose();
    }
  }

  updateFilters(chain: Chain): void {
    this.#recipe = recipeOf(chain, this.#settings.registry);
    // A member that has taken nothing yet goes on, since readers may refuse an empty one among others.
    if (this.#member?.dataSize) this.#isClosing = true;
  }

  dispose(): void {
    this.#member?.dispose();
    this.#member = undefined;
  }
}
