import type { Source } from "../../contract/source.js";
import { watchSignal } from "../../threads/watch-signal.js";
import { type Answer, readAnswer, type Version } from "./http-answer.js";

/** What `fetch` itself keeps from another origin when it follows a redirect. */
const CREDENTIALS = ["authorization", "proxy-authorization", "cookie", "host"];

/** Runs `work` with a signal that any of `signals` aborts. `AbortSignal.any` does so too, but not in all of Node 20. */
async function withSignals<Result>(
  signals: (AbortSignal | null | undefined)[],
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const abort = (): void => controller.abort(signals.find((signal) => signal?.aborted)?.reason);
  for (const signal of signals) signal?.throwIfAborted();
  const unwatchers = signals.map((signal) => signal && watchSignal(signal, abort));
  try {
    return await work(controller.signal);
  } catch (error) {
    // Ends the download of a body that was refused, which may be the whole file.
    controller.abort();
    throw error;
  } finally {
    for (const unwatch of unwatchers) unwatch?.();
  }
}

/** Where redirects led. */
interface Mirror {
  url: string;
  isForeign: boolean;
}

/** Asks for ranges, and stays with the URL that first answered, since each redirect may lead to another mirror. */
class RangeFetcher {
  readonly #url: string | URL;
  readonly #init: RequestInit;
  #mirror: Mirror | undefined;

  constructor(url: string | URL, init: RequestInit) {
    this.#url = url;
    this.#init = init;
  }

  request(first: number, last: number, known?: Version, readerSignal?: AbortSignal): Promise<Answer> {
    return withSignals([this.#init.signal, readerSignal], async (signal) => {
      const range = `bytes=${first}-${last}`;
      if (this.#mirror) {
        const response = await this.#fetch(range, signal, this.#mirror);
        if (response.status < 400) return readAnswer(response, first, last, known);
        // A signed URL expires, and the first one gives a new one.
        await response.body?.cancel();
      }
      const response = await this.#fetch(range, signal);
      const answer = await readAnswer(response, first, last, known);
      if (response.redirected) {
        const isForeign = new URL(response.url).origin !== new URL(new Request(this.#url).url).origin;
        this.#mirror = { url: response.url, isForeign };
      }
      return answer;
    });
  }

  #fetch(range: string, signal: AbortSignal, mirror?: Mirror): Promise<Response> {
    const headers = new Headers(this.#init.headers);
    headers.set("range", range);
    if (mirror?.isForeign) for (const name of CREDENTIALS) headers.delete(name);
    return fetch(mirror?.url ?? this.#url, { ...this.#init, headers, signal });
  }
}

/**
 * A file on a web server, read by range requests. `init` goes to every `fetch`. It fails if the server ignores `Range`
 * for a large file, and a read fails if the file has changed since. Errors of the network pass through.
 */
export async function httpSource(
  url: string | URL,
  init: RequestInit = {},
): Promise<Source<Promise<Uint8Array<ArrayBuffer>>>> {
  const fetcher = new RangeFetcher(url, init);
  // Not HEAD: signed URLs refuse it, and it would not show whether ranges work.
  const opening = await fetcher.request(0, 0);
  const { version } = opening;
  const wholeIn = (answer: Answer): Answer | undefined => (answer.bytes.length === version.size ? answer : undefined);
  let whole = wholeIn(opening);
  return {
    size: version.size,
    async read(offset, length, signal) {
      const end = Math.min(offset + length, version.size);
      const bytes = new Uint8Array(Math.max(end - offset, 0));
      for (let at = offset; at < end; ) {
        const answer = whole ?? (await fetcher.request(at, end - 1, version, signal));
        whole ??= wholeIn(answer);
        const part = answer.bytes.subarray(at - answer.start, end - answer.start);
        bytes.set(part, at - offset);
        at += part.length;
      }
      return bytes;
    },
  };
}
