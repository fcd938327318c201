import { blaming, LzmaError } from "./errors.js";
import { describeForeignFormat } from "./foreign-formats.js";
import type { Registry } from "./registry/registry.js";
import type { ContainerWith } from "./settings.js";

/** The most bytes that detection looks at. */
export const HEAD_SIZE = 64;

function detectable(registry: Registry): ContainerWith<"decoder">[] {
  return registry
    .containers()
    .filter((container): container is ContainerWith<"decoder"> => Boolean(container.decoder && container.detect))
    .sort((a, b) => Number(a.detectsByGuess ?? false) - Number(b.detectsByGuess ?? false));
}

/** The container whose files start with `head`: undefined while that is open, null if there is none. */
export function detectContainer(
  registry: Registry,
  head: Uint8Array,
  isAll: boolean,
): ContainerWith<"decoder"> | undefined | null {
  if (head.length === 0) return isAll ? null : undefined;
  for (const container of detectable(registry)) {
    const blame = `The format ${container.name} failed to detect`;
    const verdict = blaming("USAGE", blame, () => container.detect?.(head, isAll));
    if (verdict) return container;
    if (verdict === undefined && !isAll && head.length < HEAD_SIZE) return undefined;
  }
  return null;
}

export function unknownFormat(registry: Registry, head: Uint8Array, hasFilters: boolean): LzmaError {
  if (head.length === 0) return new LzmaError("TRUNCATED", "The input is empty", { offset: 0 });
  const names = detectable(registry).map(({ name }) => name);
  const hint = describeForeignFormat(head) || (hasFilters ? '; for raw data pass format: "raw"' : "");
  const known = names.length > 0 ? names.join(", ") : "none is registered";
  return new LzmaError("FORMAT", `The input is not in a known format (${known})${hint}`, { offset: 0 });
}
