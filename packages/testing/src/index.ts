/**
 * The conformance suite that the author of a filter runs, under any test runner.
 *
 * @module @xzkit/testing
 */
export { checkFilter } from "./check-filter.js";
export { FilterCheckError, type FilterCheckName, type FilterFailure } from "./failure.js";
export type { CheckFilterOptions, FilterSample, ValueSource } from "./options.js";
