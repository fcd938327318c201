import { LzmaError, optionError } from "../../base/errors.js";
import { refuseChecksAndBlocks } from "../../codec/raw.js";
import type { Coder } from "../../contract/coder.js";
import type { EncoderSettings } from "../../contract/container.js";
import type { Filter } from "../../contract/filter.js";

/**
 * The encoder of a format that holds one compressor, and has no Blocks and no flushes. `create` gets that one's options.
 *
 * @internal
 */
export function soleFilterEncoder(
  format: string,
  { id, name }: Pick<Filter, "id" | "name">,
  settings: EncoderSettings,
  create: (options: unknown) => Coder,
): Coder {
  refuseChecksAndBlocks(format, settings);
  const [link, surplus] = settings.chain;
  if (link?.filter.id !== id || surplus) throw optionError("filters", `the ${format} format holds only ${name}`);
  const coder = create(link.options);
  return {
    code(io, action) {
      if (action === "run" || action === "finish") return coder.code(io, action);
      throw new LzmaError("UNSUPPORTED", `The ${format} format cannot be flushed`);
    },
  };
}
