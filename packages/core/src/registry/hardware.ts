import { defaultRegistry, type RegistryOption } from "./default.js";
import type { Hardware } from "./services.js";

const ASSUMED_GIB = 4;

/** The cores and memory that decide how many threads a call uses. */
export function getHardware({ registry = defaultRegistry }: RegistryOption = {}): Hardware {
  const measure = registry.findService("hardware");
  if (measure) return measure();
  const device: { hardwareConcurrency?: number; deviceMemory?: number } = globalThis.navigator ?? {};
  return { cores: device.hardwareConcurrency || 1, memory: (device.deviceMemory ?? ASSUMED_GIB) * 2 ** 30 };
}
