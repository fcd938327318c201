// PPMd, variant H, with the range coder of 7z. The host copies bytes into the input buffer and out of the output buffer.
// model/model.ts has the outline of the algorithm.
import { INPUT, OUTPUT } from "./layout";

export { decode, decodedSize } from "./coding/decode";
export { encode, finishEncoding } from "./coding/encode";
export { inputUsed, isRangeFinished, startDecoding } from "./coding/range-decoder";
export { encodedSize, startEncoding } from "./coding/range-encoder";
export { startModel } from "./model/model";

export function inputAddress(): usize {
  return INPUT;
}

export function outputAddress(): usize {
  return OUTPUT;
}
