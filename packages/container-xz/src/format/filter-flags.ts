import {
  type Chain,
  chainFault,
  formatId,
  LzmaError,
  linkFromProperties,
  propertiesOf,
  type Registry,
} from "@xzkit/core";
import { FIRST_RESERVED_ID, type FilterFlags, MAX_BLOCK_HEADER_SIZE } from "./block-header.js";

/** What is left of a Block Header after its first two bytes, two sizes of nine and the CRC32. */
const ROOM_FOR_FILTERS = MAX_BLOCK_HEADER_SIZE - 24;
/** An ID of nine bytes, and two for the size of the properties. */
const MAX_FILTER_OVERHEAD = 11;

/** A chain as a Block Header stores it. Throws if .xz cannot hold it. */
export function filterFlagsOf(chain: Chain): FilterFlags[] {
  let room = ROOM_FOR_FILTERS;
  return chain.map((link, index) => {
    const { id, name } = link.filter;
    const refuse = (why: string): never => {
      throw new LzmaError("OPTIONS", `filters[${index}]: .xz cannot hold ${name}${why}`, { option: "filters" });
    };
    if (id >= FIRST_RESERVED_ID) refuse(`, whose ID ${formatId(id)} is in the reserved range from 2^62`);
    if (link.dict.preset_dict !== undefined) refuse(' with a preset_dict; use format "raw"');
    const properties = propertiesOf(link);
    room -= MAX_FILTER_OVERHEAD + properties.length;
    if (room < 0) refuse(`, whose ${properties.length} bytes of properties overfill the Block Header`);
    return { id, properties };
  });
}

/** The chain that a Block Header describes. Throws `UNSUPPORTED` if the registry cannot run it. */
export function chainOf(filters: readonly FilterFlags[], registry: Registry): Chain {
  const chain = filters.map(({ id, properties }) => linkFromProperties(registry, id, properties));
  const fault = chainFault(chain);
  if (fault) throw new LzmaError("UNSUPPORTED", `The Block's filter chain is not supported: ${fault}`);
  return chain;
}
