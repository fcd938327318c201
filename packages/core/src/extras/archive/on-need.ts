import { LzmaError } from "../../base/errors.js";
import type { Side } from "../../contract/coder.js";

/** A filter or container that can make coders only once it has loaded a library. Archives await that by themselves. */
export interface LoadsOnNeed {
  /** Loads what the coders of this side need. */
  load(side: Side): Promise<unknown>;
}

/**
 * Code that is imported when it is first needed. `get` serves synchronous coders, and throws before `load` has ended.
 *
 * @internal
 */
export function onNeed<Code>(subject: string, fetchCode: () => Promise<Code>): { load(): Promise<Code>; get(): Code } {
  let code: Code | undefined;
  return {
    async load() {
      code ??= await fetchCode();
      return code;
    },
    get() {
      if (code) return code;
      throw new LzmaError("USAGE", `${subject} is not loaded yet; first await load() of its plug-in`);
    },
  };
}
