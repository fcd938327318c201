import {
  type Chain,
  chainMemusage,
  claimMemory,
  type DecoderSettings,
  type EncoderSettings,
  type FilterDict,
  type Link,
  LzmaError,
  linkFromProperties,
  optionError,
  type Preset,
  type Registry,
  refuseChecksAndBlocks,
  resolveChain,
} from "@xzkit/core";

export const FILTER_LZMA1 = 0x4000_0000_0000_0001n;
/** One byte for lc, lp and pb, and four for the dictionary size. */
export const PROPERTIES_SIZE = 5;
/** A range coder writes at least this much, and the first byte is 0. */
export const MIN_PAYLOAD_SIZE = 5;

/** The two ways in which LZMA1 data can show its end. It may use either, both or neither. */
export interface Ending {
  size?: number | undefined;
  end_marker?: boolean | undefined;
}

export function presetChain(preset: Preset): FilterDict[] {
  return [{ id: FILTER_LZMA1, preset }];
}

/** The one filter of the user's chain. Throws for anything that the format cannot store. */
export function linkToWrite(format: string, settings: EncoderSettings): Link {
  refuseChecksAndBlocks(format, settings);
  const [link] = settings.chain;
  if (link?.filter.id !== FILTER_LZMA1) {
    const names = settings.chain.map(({ filter }) => filter.name).join(", ");
    throw optionError("filters", `the ${format} format holds lzma1 alone, got ${names}`);
  }
  if (link.dict.preset_dict !== undefined) {
    const fault = `the ${format} format cannot hold a preset_dict`;
    throw new LzmaError("OPTIONS", `filters[0]: ${fault}; use format "raw"`, { option: "filters", fault });
  }
  return link;
}

export function chainWith(link: Link, ending: Ending, registry: Registry): Chain {
  return resolveChain([{ ...link.dict, ...ending }], registry);
}

/** The chain that a header describes, once it is known to fit the memory limit. */
export function chainToRead(properties: Uint8Array, size: number | undefined, settings: DecoderSettings): Chain {
  const chain = chainWith(linkFromProperties(settings.registry, FILTER_LZMA1, properties), { size }, settings.registry);
  claimMemory(settings, "The LZMA data", chainMemusage(chain, "decoder"));
  return chain;
}
