import { type BinaryInput, toBytes } from "../../base/bytes.js";
import { optionError } from "../../base/errors.js";
import { type CompressOptions, checkOptions } from "../../codec/options.js";
import { containerSettings, encoderSettings, writerNamed } from "../../codec/settings.js";
import type { FilterDict } from "../../contract/filter.js";
import { completeSync } from "../../threads/steps.js";
import { ChainChooser } from "./chooser.js";
import { FILE_START_SIZE, SMALL_FILE_SIZE } from "./searching-encoder.js";

/**
 * The chain that `filters: "auto"` chooses for a Block of this data, or with `preset: "best"` the one that it does. Save
 * it to compress similar data without searching again.
 */
export function chooseFilters(data: BinaryInput, options?: Omit<CompressOptions, "filters">): FilterDict[] {
  const block = toBytes(data);
  const checked = checkOptions(options);
  if (checked.filters !== undefined) throw optionError("filters", "the search chooses them, so give none");
  const scope = checked.search ?? { isThorough: false, takesAnyFilter: true };
  const container = writerNamed(checked.registry, checked.format);
  const settings = encoderSettings(container, checked, containerSettings(checked, undefined, false), block.length);
  const specimen = { block, fileStart: block.subarray(0, FILE_START_SIZE), isThorough: scope.isThorough };
  const steps = new ChainChooser(container, settings, scope).choose(specimen, block.length <= SMALL_FILE_SIZE);
  return completeSync(steps).map(({ dict }) => dict);
}
