import { type Coder, inputLeft, LzmaError, outputLeft } from "@xzkit/core";
import { Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END, ZStream, zlibInflate, zlibInflateInit2 } from "pako";
import { type Framing, WINDOW_BITS } from "./coders.js";

/** Decodes one Deflate stream, or one gzip member. */
export function createInflater(framing: Framing): Coder {
  const stream = new ZStream();
  zlibInflateInit2(stream, WINDOW_BITS[framing]);
  return {
    code(io, action) {
      stream.input = io.input;
      stream.next_in = io.inputPos;
      stream.avail_in = inputLeft(io);
      stream.output = io.output as Uint8Array<ArrayBuffer>;
      stream.next_out = io.outputPos;
      stream.avail_out = outputLeft(io);
      const status = zlibInflate(stream, Z_NO_FLUSH);
      io.inputPos = stream.next_in;
      io.outputPos = stream.next_out;
      if (status === Z_STREAM_END) return true;
      if (status !== Z_OK && status !== Z_BUF_ERROR) {
        const code = /^incorrect (data|length) check$/.test(stream.msg) ? "CHECK" : "CORRUPT";
        throw new LzmaError(code, `The ${framing} data is damaged: ${stream.msg}`);
      }
      if (action !== "finish" || outputLeft(io) === 0) return false;
      throw new LzmaError(
        "TRUNCATED",
        `The ${framing} data ends before its ${framing === "gzip" ? "check" : "last block"} does`,
      );
    },
  };
}
