import type { Check } from "@xzkit/core";

/** No integrity check: damage to the data may go unnoticed. */
export const noneCheck: Check = {
  id: 0,
  name: "none",
  size: 0,
  create: () => ({ update() {}, digest: () => new Uint8Array(0) }),
};
