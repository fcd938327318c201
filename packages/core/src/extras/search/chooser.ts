import { blaming } from "../../base/errors.js";
import { resolveChain } from "../../chain/resolve.js";
import type { SearchScope } from "../../codec/search.js";
import type { ContainerWith, EncoderSettings } from "../../contract/container.js";
import type { FilterDict, Specimen } from "../../contract/filter.js";
import type { Chain } from "../../contract/link.js";
import type { Preset } from "../../contract/preset.js";
import type { Steps } from "../../threads/steps.js";
import { sampleOf } from "./sample.js";
import { trialSize } from "./trial.js";

/** Transforms are ranked with this preset, on this much of a Block. */
export const QUICK_PRESET: Preset = 1;
const QUICK_SAMPLE_SIZE = 256 << 10;
const MAX_THOROUGH_SAMPLE_SIZE = 2 << 20;
/** A thorough search makes about a dozen trials, so at this share they add up to half the Block. */
const THOROUGH_SHARE = 1 / 24;
/** A sample tells less than the whole, so a gain on it must be at least this to count. */
const MIN_SAMPLED_GAIN = 0.001;

type Dicts = readonly FilterDict[];

interface Outcome {
  dicts: Dicts;
  size: number;
}

/** Chooses the chain for each Block of one file, by trials whose outcome depends on the data alone. */
export class ChainChooser {
  readonly #container: ContainerWith<"encoder">;
  readonly #settings: EncoderSettings;
  readonly #scope: SearchScope;
  /** The transform of the Block before, whose file may go on into this one. */
  #lastTransforms: Dicts = [];

  constructor(container: ContainerWith<"encoder">, settings: EncoderSettings, scope: SearchScope) {
    this.#container = container;
    this.#settings = settings;
    this.#scope = scope;
  }

  /** With `isSmallFile` the Block is all the input, and short enough to try every preset on. */
  *choose(specimen: Specimen, isSmallFile: boolean): Steps<Chain> {
    const plain = this.#settings.chain.map(({ dict }) => dict);
    const transforms = yield* this.#chooseTransforms(specimen);
    let dicts: Dicts = [...transforms, ...plain];
    if (this.#scope.isThorough) {
      const { block } = specimen;
      const size = Math.min(Math.max(block.length * THOROUGH_SHARE, QUICK_SAMPLE_SIZE), MAX_THOROUGH_SAMPLE_SIZE);
      dicts = yield* this.#tune(transforms.length > 0 ? [plain, dicts] : [plain], block, sampleOf(block, size));
      if (isSmallFile)
        dicts = (yield* this.#smallest([dicts, ...this.#presetChains(block.length)], block, block)).dicts;
    }
    this.#lastTransforms = dicts.slice(0, -plain.length);
    return resolveChain(dicts, this.#settings.registry);
  }

  #presetChain(preset: Preset): Dicts {
    return this.#container.presetChain?.(preset) ?? [];
  }

  #presetChains(size: number): Dicts[] {
    return (this.#settings.chain.at(-1)?.filter.tuning?.presets(size) ?? []).map((preset) => this.#presetChain(preset));
  }

  #suggestions(specimen: Specimen): Dicts[] {
    const suggestions: Dicts[] = [];
    for (const filter of this.#settings.registry.filters()) {
      if (filter.role !== "transform" || !filter.encoder || !(filter.isStandard || this.#scope.takesAnyFilter))
        continue;
      const suggest = (): Dicts[] =>
        (filter.suggest?.(specimen) ?? []).map((options) => [{ ...options, id: filter.id }]);
      suggestions.push(...blaming("USAGE", `The filter ${filter.name} could not make its suggestions`, suggest));
    }
    const isRepeated = suggestions.some(([first]) => first?.id === this.#lastTransforms[0]?.id);
    return isRepeated || this.#lastTransforms.length === 0 ? suggestions : [this.#lastTransforms, ...suggestions];
  }

  *#chooseTransforms(specimen: Specimen): Steps<Dicts> {
    const suggestions = this.#suggestions(specimen);
    if (suggestions.length === 0) return [];
    const quick = this.#presetChain(QUICK_PRESET);
    const candidates = [[], ...suggestions].map((transforms) => [...transforms, ...quick]);
    const { dicts } = yield* this.#smallest(candidates, specimen.block, sampleOf(specimen.block, QUICK_SAMPLE_SIZE));
    return dicts.slice(0, -quick.length);
  }

  /** Takes the best of `starts`, and then of each round of the compressor's options in turn. */
  *#tune(starts: Dicts[], block: Uint8Array, sample: Uint8Array): Steps<Dicts> {
    let best = yield* this.#smallest(starts, block, sample);
    for (const round of this.#settings.chain.at(-1)?.filter.tuning?.rounds ?? []) {
      const compressor = best.dicts.at(-1) as FilterDict;
      const changed = round(compressor).map((changes) => [...best.dicts.slice(0, -1), { ...compressor, ...changes }]);
      best = yield* this.#smallest(changed, block, sample, best);
    }
    return best.dicts;
  }

  /** The candidate that makes `sample` smallest. The first, or the `holder`, stays unless another is clearly better. */
  *#smallest(candidates: Dicts[], block: Uint8Array, sample: Uint8Array, holder?: Outcome): Steps<Outcome> {
    const margin = sample === block ? 0 : MIN_SAMPLED_GAIN;
    let best = holder ?? { dicts: candidates[0] ?? [], size: Infinity };
    let bar = best.size * (1 - margin);
    for (const dicts of candidates) {
      const chain = resolveChain(dicts, this.#settings.registry);
      const size = yield* trialSize(this.#container, this.#settings, chain, sample);
      if (size >= bar) continue;
      bar = best.size === Infinity ? size * (1 - margin) : size;
      best = { dicts, size };
    }
    return best;
  }
}
