// The filter and the check that lzip is made of, which both come from the registry.
import {
  type Chain,
  formatSize,
  type Hasher,
  LzmaError,
  linkFromProperties,
  optionError,
  propertiesOf,
  type Registry,
  resolveChain,
  viewOf,
} from "@xzkit/core";
import { MAX_DICTIONARY } from "./header.js";

export const FILTER_LZMA1 = 0x4000_0000_0000_0001n;
export const CHECK_CRC32 = 1;
/** LZMA1's first property byte for lc=3, lp=0 and pb=2, which the format fixes. */
const MODEL_BYTE = 0x5d;

export function startCrc32(registry: Registry): Hasher {
  const check = registry.findCheck(CHECK_CRC32);
  if (check) return check.create();
  const fault = "The lzip format needs the check crc32";
  throw new LzmaError("UNSUPPORTED", `${fault}: pass it to registerCheck()`, { option: "registry", fault });
}

export function chainToRead(dictionarySize: number, registry: Registry): Chain {
  const properties = Uint8Array.of(MODEL_BYTE, 0, 0, 0, 0);
  viewOf(properties).setUint32(1, dictionarySize, true);
  return [linkFromProperties(registry, FILTER_LZMA1, properties)];
}

/** A chain that lzip can hold. */
export interface Recipe {
  chain: Chain;
  dictionarySize: number;
}

/** Throws for anything in the user's chain that the format cannot store. */
export function recipeOf(chain: Chain, registry: Registry): Recipe {
  const [link] = chain;
  if (link?.filter.id !== FILTER_LZMA1) {
    const names = chain.map(({ filter }) => filter.name).join(", ");
    throw optionError("filters", `the lzip format holds lzma1 alone, got ${names}`);
  }
  const refuse = (rule: string, advice = ""): never => {
    const fault = `the lzip format ${rule}`;
    throw new LzmaError("OPTIONS", `filters[0]: ${fault}${advice}`, { option: "filters", fault });
  };
  const properties = propertiesOf(link);
  const dictionarySize = viewOf(properties).getUint32(1, true);
  if (properties[0] !== MODEL_BYTE) refuse("needs lc=3, lp=0 and pb=2");
  if (dictionarySize > MAX_DICTIONARY) refuse(`holds a dict_size of at most ${formatSize(MAX_DICTIONARY)}`);
  if (link.dict.preset_dict !== undefined) refuse("cannot hold a preset_dict", '; use format "raw"');
  if (link.dict.size !== undefined) refuse("takes no size, as each member counts its own");
  if (link.dict.end_marker === false) refuse("always has an end_marker");
  return { chain: resolveChain([{ ...link.dict, end_marker: true }], registry), dictionarySize };
}
