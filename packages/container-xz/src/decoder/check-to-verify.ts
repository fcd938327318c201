import { type Check, type DecoderSettings, LzmaError } from "@xzkit/core";
import { CHECK_NONE, validateCheck } from "../format/check-ids.js";

type CheckSettings = Pick<DecoderSettings, "registry" | "ignoreCheck" | "warn">;

/** Gives the check of the Stream at `offset`, or undefined if its Check fields are to be skipped. */
export type CheckChooser = (id: number, offset: number) => Check | undefined;

function checkToVerify(id: number, offset: number, settings: CheckSettings): Check | undefined {
  const { registry, ignoreCheck, warn } = settings;
  if (id === CHECK_NONE) {
    warn({ code: "NO_CHECK", message: "The Stream has no integrity check, so damage may go unnoticed", offset });
    return undefined;
  }
  const check = registry.findCheck(id);
  if (!check) {
    const fault = `The Stream's integrity check, ID ${id}, is not registered`;
    const advice = 'ignoreCheck: "unknown" decodes without it';
    if (!ignoreCheck)
      throw new LzmaError("UNSUPPORTED", `${fault}; ${advice}`, { offset, option: "ignoreCheck", fault });
    warn({ code: "UNSUPPORTED_CHECK", message: `${fault}, so the data is not verified`, offset });
  }
  if (!check || ignoreCheck === true) return undefined;
  validateCheck(check, "USAGE");
  return check;
}

/** Decides once for each ID, so that a file of a million Streams gives one warning, not a million. */
export function checkChooser(settings: CheckSettings): CheckChooser {
  const chosen: (Check | undefined)[] = [];
  return (id, offset) => {
    if (!(id in chosen)) chosen[id] = checkToVerify(id, offset, settings);
    return chosen[id];
  };
}
