import { fileURLToPath } from "node:url";
import * as z from "zod/mini";

export function pathField(): z.ZodMiniType {
  const isPath = (value: unknown): boolean =>
    value instanceof URL ? value.protocol === "file:" : typeof value === "string" && /^[^\0]+$/.test(value);
  return z.custom(isPath, "expected a path or a file URL");
}

export function pathOf(file: string | URL): string {
  return typeof file === "string" ? file : fileURLToPath(file);
}
