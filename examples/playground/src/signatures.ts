import { registry } from "./registry.js";

const DETECTION_SIZE = 64;
/** The first bytes of the formats that only `xzkit/archive` reads. */
const WRAPPERS = { gzip: [0x1f, 0x8b, 8], zstd: [0x28, 0xb5, 0x2f, 0xfd] };

async function headOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, DETECTION_SIZE).arrayBuffer());
}

/** The compression that the file's first bytes show, of those that the page unpacks only around an archive. */
export async function wrapperOf(file: File): Promise<string | undefined> {
  const head = await headOf(file);
  return Object.entries(WRAPPERS).find(([, magic]) => magic.every((byte, at) => head[at] === byte))?.[0];
}

/** The name of the format that the file's first bytes show. */
export async function compressionOf(file: File): Promise<string | undefined> {
  const head = await headOf(file);
  return registry.containers().find((container) => head.length > 0 && container.detect?.(head, false))?.name;
}
