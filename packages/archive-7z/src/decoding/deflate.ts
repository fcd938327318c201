import { type Coder, inputLeft, outputLeft } from "@xzkit/core";
import { Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END, ZStream, zlibInflate, zlibInflateInit2 } from "pako";
import { damagedData } from "../errors.js";

/** A window of 32 KiB. The sign asks for data with no zlib wrapper. */
const RAW_WINDOW_BITS = -15;

/** The window and the code tables. */
export const DEFLATE_MEMUSAGE = 64 << 10;

export function deflateDecoder(): Coder {
  const stream = new ZStream();
  zlibInflateInit2(stream, RAW_WINDOW_BITS);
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
      if (status !== Z_OK && status !== Z_BUF_ERROR) throw damagedData("Deflate", stream.msg);
      if (action === "finish" && outputLeft(io) > 0) throw damagedData("Deflate", "it ends before its last block does");
      return false;
    },
  };
}
