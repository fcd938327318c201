import type { Container, Task } from "@xzkit/core";
import { xzDecodeOnlyContainer } from "./decoder/container.js";
import { expectedSize } from "./decoder/expected-size.js";
import { readingMemusage } from "./decoder/memusage.js";
import { ParallelBlockReader } from "./decoder/parallel-block-reader.js";
import { StreamDecoder } from "./decoder/stream-decoder.js";
import { decodeBlockTask } from "./decoder/task.js";
import { streamBound } from "./encoder/bound.js";
import { planBlocks } from "./encoder/plan.js";
import { StreamEncoder } from "./encoder/stream-encoder.js";
import { encodeBlockTask } from "./encoder/task.js";
import { openXzSync } from "./random-access/open-sync.js";
import { xzSalvager } from "./salvage/salvager.js";

const FILTER_LZMA2 = 0x21n;

/** The .xz format, version 1.2.1. It finds its filters and checks in the registry. */
export const xzContainer: Container = /* @__PURE__ */ Object.assign({}, xzDecodeOnlyContainer, {
  presetChain: (preset) => [{ id: FILTER_LZMA2, preset }],
  decoder: {
    create: (settings) => new StreamDecoder(settings, ParallelBlockReader),
    memusage: readingMemusage,
    expectedSize,
  },
  openIndexed: openXzSync,
  salvager: xzSalvager,
  encoder: {
    create: (settings) => new StreamEncoder(settings),
    memusage: (settings) => planBlocks(settings).memusage,
    bound: streamBound,
  },
} satisfies Partial<Container>);

/** What a worker's script passes to `serveTasks` to encode and decode Blocks. */
export const xzTasks: readonly Task[] = [decodeBlockTask, encodeBlockTask];
