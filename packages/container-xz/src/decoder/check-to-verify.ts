import { type Check, type DecoderSettings, LzmaError } from "@xzkit/core";
import { CHECK_NONE, validateCheck } from "../format/check-ids.js";

type CheckSettings = Pick<DecoderSettings, "registry" | "ignoreCheck" | "warn">;

/** The check of the Stream at `offset`, or undefined if its Check fields are to be skipped. */
export function checkToVerify(id: number, offset: number, settings: CheckSettings): Check | undefined {
  const { registry, ignoreCheck, warn } = settings;
  if (id === CHECK_NONE) {
    warn({ code: "NO_CHECK", message: "The Stream has no integrity check, so damage may go unnoticed", offset });
    return undefined;
  }
  const check = registry.findCheck(id);
  if (!check) {
    const fault = `The Stream's integrity check, ID ${id}, is not registered`;
    const advice = 'ignoreCheck: "unknown" decodes without it';
    if (!ignoreCheck) throw new LzmaError("UNSUPPORTED", `${fault}; ${advice}`, { offset });
    warn({ code: "UNSUPPORTED_CHECK", message: `${fault}, so the data is not verified`, offset });
  }
  if (!check || ignoreCheck === true) return undefined;
  validateCheck(check, "USAGE");
  return check;
}
