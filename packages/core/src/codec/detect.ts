import { blaming, LzmaError } from "../base/errors.js";
import { inputLeft, putOutput } from "../contract/coder.js";
import type { ContainerDecoderFactory, ContainerWith } from "../contract/container.js";
import type { Registry } from "../registry/registry.js";
import { describeForeignFormat } from "./foreign-formats.js";

/** The most bytes that detection looks at. */
export const HEAD_SIZE = 64;

export function detectable(registry: Registry): ContainerWith<"decoder">[] {
  return registry
    .containers()
    .filter((container): container is ContainerWith<"decoder"> => Boolean(container.decoder && container.detect))
    .sort((a, b) => Number(a.detectsByGuess ?? false) - Number(b.detectsByGuess ?? false));
}

function ask(container: ContainerWith<"decoder">, head: Uint8Array, isAll: boolean): boolean | undefined {
  return blaming("USAGE", `The format ${container.name} failed to detect`, () => container.detect?.(head, isAll));
}

/** The candidate whose files start with `head`: undefined while that is open, null if there is none. */
export function detectContainer(
  candidates: readonly ContainerWith<"decoder">[],
  head: Uint8Array,
  isAll: boolean,
): ContainerWith<"decoder"> | undefined | null {
  if (head.length === 0) return isAll ? null : undefined;
  for (const container of candidates) {
    const verdict = ask(container, head, isAll);
    if (verdict) return container;
    if (verdict === undefined && !isAll && head.length < HEAD_SIZE) return undefined;
  }
  return null;
}

/** Copies its input. After compressed data, it goes on showing that data's `checkId`. */
export function copier(checkId?: number): ContainerDecoderFactory {
  return {
    create: () => ({
      checkId,
      code(io, action) {
        io.inputPos += putOutput(io, io.input.subarray(io.inputPos));
        return action === "finish" && inputLeft(io) === 0;
      },
    }),
  };
}

/** Stands for input in no known format. */
const passthrough: ContainerWith<"decoder"> = { name: "passthrough", decoder: /* @__PURE__ */ copier() };

/** As {@link detectContainer}, for the option `passthrough`. Input too short to tell is plain data, as it is to xz. */
export function detectOrPassThrough(
  candidates: readonly ContainerWith<"decoder">[],
  head: Uint8Array,
  isAll: boolean,
): ContainerWith<"decoder"> | undefined {
  if (isAll) return candidates.find((container) => head.length > 0 && ask(container, head, false)) ?? passthrough;
  const container = detectContainer(candidates, head, false);
  return container === null ? passthrough : container;
}

export function unknownFormat(registry: Registry, head: Uint8Array, hasFilters: boolean): LzmaError {
  if (head.length === 0) return new LzmaError("TRUNCATED", "The input is empty", { offset: 0 });
  const names = detectable(registry).map(({ name }) => name);
  const hint = describeForeignFormat(head) || (hasFilters ? '; for raw data pass format: "raw"' : "");
  const known = names.length > 0 ? names.join(", ") : "none is registered";
  return new LzmaError("FORMAT", `The input is not in a known format (${known})${hint}`, { offset: 0 });
}
