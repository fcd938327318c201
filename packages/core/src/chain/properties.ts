import { NO_BYTES } from "../base/bytes.js";
import { asLzmaError, blaming, LzmaError } from "../base/errors.js";
import type { Link } from "../contract/link.js";
import type { Registry } from "../registry/registry.js";
import { filterWithId } from "./lookup.js";
import { linkOf } from "./resolve.js";

/** The bytes in which a file stores a link's options. */
export function propertiesOf({ filter, options }: Link): Uint8Array {
  const blame = `The filter ${filter.name} could not encode its properties`;
  const bytes = blaming("OPTIONS", blame, () => (filter.properties ? filter.properties.encode(options) : NO_BYTES));
  if (!ArrayBuffer.isView(bytes)) throw new LzmaError("USAGE", `${blame}: it returned no Uint8Array`);
  return bytes;
}

/** The link that a file describes with a filter ID and properties. Throws `UNSUPPORTED` for either being unknown. */
export function linkFromProperties(registry: Registry, id: bigint, bytes: Uint8Array): Link {
  const filter = filterWithId(registry, id, "UNSUPPORTED");
  try {
    if (!filter.properties && bytes.length > 0) throw new Error(`expected none, got ${bytes.length} bytes`);
    // A copy, because the filter may keep the bytes and they may be a view of the caller's input.
    return linkOf(filter, filter.properties ? filter.properties.decode(new Uint8Array(bytes)) : {}, filter.name);
  } catch (cause) {
    const blame = `The properties of the filter ${filter.name} are not supported`;
    const { reason } = asLzmaError(cause, "UNSUPPORTED", blame);
    throw new LzmaError("UNSUPPORTED", cause instanceof LzmaError ? `${blame}: ${reason}` : reason, { cause });
  }
}
