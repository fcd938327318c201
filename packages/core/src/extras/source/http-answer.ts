import { concatBytes } from "../../base/bytes.js";
import { LzmaError } from "../../base/errors.js";
import { formatSize, printable } from "../../base/text.js";

/** The largest file that is taken whole from a server that ignores ranges. */
const MAX_WHOLE_SIZE = 8 << 20;
/** The same where the server states no length, and the download may be for nothing. */
const MAX_UNSTATED_SIZE = 64 << 10;

/** What tells one version of a file from another. A header that the server omits, or CORS hides, is null. */
export interface Version {
  size: number;
  etag: string | null;
  modified: string | null;
}

/** What a server sent for a range: `bytes` are those of the file from `start` on. */
export interface Answer {
  version: Version;
  start: number;
  bytes: Uint8Array<ArrayBuffer>;
}

function checkVersion(version: Version, known: Version = version): Version {
  const differ = (a: string | null, b: string | null): boolean => Boolean(a && b) && a !== b;
  const [tag, knownTag] = [version, known].map(({ etag }) => etag?.replace(/^W\//, "") ?? null);
  // Mirrors of one file often differ in its date, so that counts only where no strong ETag vouches for the bytes.
  const isVouchedFor = [version, known].every(({ etag }) => etag && !etag.startsWith("W/"));
  const isRedated = !isVouchedFor && differ(version.modified, known.modified);
  if (version.size === known.size && !differ(tag ?? null, knownTag ?? null) && !isRedated) return version;
  throw new LzmaError("CORRUPT", "The file changed on the server while it was being read: open it again");
}

/** The body, or undefined as soon as it is over `limit` bytes. */
async function readBody({ body }: Response, limit: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const reader = body?.getReader();
  const parts: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    size += part.value.length;
    if (size > limit) return void (await reader?.cancel());
    parts.push(part.value);
  }
  return concatBytes(parts);
}

async function readWholeFile(response: Response, known?: Version): Promise<Uint8Array<ArrayBuffer>> {
  const stated = response.headers.get("content-length") ?? known?.size;
  const limit = stated === undefined ? MAX_UNSTATED_SIZE : MAX_WHOLE_SIZE;
  const bytes = Number(stated) > limit ? undefined : await readBody(response, limit);
  if (bytes) return bytes;
  const fault = `The server ignores Range requests, and the file is over ${formatSize(limit)}`;
  throw new LzmaError("UNSUPPORTED", `${fault}: download it, or read it as a stream`);
}

/** The first byte, the last byte and the file's size, as a partial response states them. */
function statedRange(headers: Headers, known?: Version): [number, number, number] {
  if (!/^(identity)?$/i.test(headers.get("content-encoding") ?? "")) {
    throw new LzmaError("UNSUPPORTED", "The server applies a Content-Encoding, so its ranges are not the file's");
  }
  const range = /^bytes (\d{1,15})-(\d{1,15})\/(?:(\d{1,15})|\*)$/i.exec(headers.get("content-range") ?? "");
  const size = range?.[3] ?? known?.size;
  if (range && size !== undefined) return [Number(range[1]), Number(range[2]), Number(size)];
  const advice = "across origins, it must list that header in Access-Control-Expose-Headers";
  throw new LzmaError("UNSUPPORTED", `The server gives no Content-Range with the file's size; ${advice}`);
}

/**
 * Reads the response to a request for the bytes from `first` to `last`. It holds the byte at `first`, unless the file is
 * empty, and may hold fewer or more than were asked for.
 */
export async function readAnswer(response: Response, first: number, last: number, known?: Version): Promise<Answer> {
  const { status, statusText, headers } = response;
  const versionOf = (size: number): Version =>
    checkVersion({ size, etag: headers.get("etag"), modified: headers.get("last-modified") }, known);
  const range = headers.get("content-range") ?? "";
  // Only an empty file has no first byte.
  if (status === 416 && (known || !/\/[1-9]/.test(range))) {
    await response.body?.cancel();
    return { version: versionOf(0), start: 0, bytes: new Uint8Array(0) };
  }
  // Some servers send a part under this status too.
  if (status === 200 && (!range || range.endsWith(`/${headers.get("content-length")}`))) {
    const bytes = await readWholeFile(response, known);
    return { version: versionOf(bytes.length), start: 0, bytes };
  }
  if (status !== 206 && status !== 200)
    throw new LzmaError("USAGE", printable(`The server answered ${status} ${statusText}`.trim()));

  const [start, end, size] = statedRange(headers, known);
  const version = versionOf(size);
  const length = end - start + 1;
  if (start > first || end < first || end >= size || length > last - first + MAX_WHOLE_SIZE) {
    throw new LzmaError("UNSUPPORTED", `The server sent bytes ${start}-${end} when asked for ${first}-${last}`);
  }
  const bytes = await readBody(response, length);
  if (bytes?.length === length) return { version, start, bytes };
  if (bytes) throw new LzmaError("TRUNCATED", `The server sent ${bytes.length} of ${length} bytes`, { offset: start });
  throw new LzmaError("UNSUPPORTED", `The server sent more than the ${length} bytes of its range`, { offset: start });
}
