import { type Container, startsWith } from "@xzkit/core";

export const MAGIC = /* @__PURE__ */ Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd);
/** The magic of a frame that readers pass over, but for its lowest four bits. */
const SKIPPABLE = /* @__PURE__ */ Uint8Array.of(0x50, 0x2a, 0x4d, 0x18);
/** A flag in the byte after the magic. */
export const HAS_CHECKSUM = 0x04;

export function isSkippable(head: Uint8Array): boolean | undefined {
  return startsWith(
    head.map((byte, index) => (index === 0 ? byte & 0xf0 : byte)),
    SKIPPABLE,
  );
}

export function startsFrame(head: Uint8Array): boolean | undefined {
  const verdicts = [startsWith(head, MAGIC), isSkippable(head)];
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}

export const detect: NonNullable<Container["detect"]> = (head, isAll) => startsFrame(head) ?? (isAll || undefined);
