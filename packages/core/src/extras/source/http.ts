import { LzmaError } from "../../base/errors.js";
import { printable } from "../../base/text.js";
import type { Source } from "../../contract/source.js";

/** What tells one version of a file from another. A header that the server omits, or CORS hides, is null. */
interface Version {
  size: number;
  etag: string | null;
  modified: string | null;
}

function fileChanged(): LzmaError {
  return new LzmaError("CORRUPT", "The file changed on the server while it was being read: open it again");
}

function isSameVersion(a: Version, b: Version): boolean {
  if (a.size !== b.size) return false;
  // Mirrors of one file often differ in its date, so that counts only where there is no ETag.
  return a.etag && b.etag ? a.etag === b.etag : !a.modified || !b.modified || a.modified === b.modified;
}

/** The version that a response comes from. Throws unless it holds just the bytes from `first` to `last`. */
function versionOf({ status, statusText, headers }: Response, first: number, last: number, known?: Version): Version {
  const validators = { etag: headers.get("etag"), modified: headers.get("last-modified") };
  const isEmpty = status === 416 || (status === 200 && headers.get("content-length") === "0");
  if (isEmpty) return { size: 0, ...validators };
  if (status === 200) {
    throw new LzmaError("UNSUPPORTED", "The server ignores Range requests: download the file, or read it as a stream");
  }
  if (status !== 206) throw new LzmaError("USAGE", printable(`The server answered ${status} ${statusText}`.trim()));
  if ((headers.get("content-encoding") ?? "identity") !== "identity") {
    throw new LzmaError("UNSUPPORTED", "The server applies a Content-Encoding, so its ranges are not the file's");
  }

  const range = /^bytes (\d+-\d+)\/(\d{1,15})$/i.exec(headers.get("content-range") ?? "");
  if (!range) {
    const advice = "across origins, it must list that header in Access-Control-Expose-Headers";
    throw new LzmaError("UNSUPPORTED", `The server gives no Content-Range with the file's size; ${advice}`);
  }
  const size = Number(range[2]);
  if (range[1] !== `${first}-${last}` && size === (known?.size ?? size)) {
    throw new LzmaError("UNSUPPORTED", `The server sent bytes ${range[1]} when asked for ${first}-${last}`);
  }
  return { size, ...validators };
}

/** Reads a body of `length` bytes, and no further if it turns out to be longer. */
async function readBody({ body }: Response, offset: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(length);
  const reader = body?.getReader();
  let size = 0;
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    if (size + part.value.length > length) {
      await reader?.cancel();
      throw new LzmaError("UNSUPPORTED", `The server sent more than the ${length} bytes asked for`, { offset });
    }
    bytes.set(part.value, size);
    size += part.value.length;
  }
  if (size < length) throw new LzmaError("TRUNCATED", `The server sent ${size} of ${length} bytes`, { offset });
  return bytes;
}

/** Runs `work` with a signal that any of `signals` aborts. `AbortSignal.any` does so too, but not in all of Node 20. */
async function withSignals<Result>(
  signals: (AbortSignal | null | undefined)[],
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const abort = (): void => controller.abort(signals.find((signal) => signal?.aborted)?.reason);
  for (const signal of signals) signal?.throwIfAborted();
  for (const signal of signals) signal?.addEventListener("abort", abort);
  try {
    return await work(controller.signal);
  } catch (error) {
    // Ends the download of a body that was refused, which may be the whole file.
    controller.abort();
    throw error;
  } finally {
    for (const signal of signals) signal?.removeEventListener("abort", abort);
  }
}

/**
 * A file on a web server, read by range requests. `init` goes to every `fetch`. It fails if the server ignores `Range`,
 * and a read fails if the file has changed since. Errors of the network pass through.
 */
export async function httpSource(
  url: string | URL,
  init: RequestInit = {},
): Promise<Source<Promise<Uint8Array<ArrayBuffer>>>> {
  const request = (offset: number, length: number, known?: Version, readerSignal?: AbortSignal) =>
    withSignals([init.signal, readerSignal], async (signal) => {
      const last = offset + length - 1;
      const headers = new Headers(init.headers);
      headers.set("range", `bytes=${offset}-${last}`);
      const response = await fetch(url, { ...init, headers, signal });
      const version = versionOf(response, offset, last, known);
      if (known && !isSameVersion(known, version)) throw fileChanged();
      if (version.size > 0) return { version, bytes: await readBody(response, offset, length) };
      await response.body?.cancel();
      return { version, bytes: new Uint8Array(0) };
    });

  // Not HEAD: signed URLs refuse it, and it would not show whether ranges work.
  const { version } = await request(0, 1);
  return {
    size: version.size,
    async read(offset, length, signal) {
      const available = Math.min(length, version.size - offset);
      return available > 0 ? (await request(offset, available, version, signal)).bytes : new Uint8Array(0);
    },
  };
}
