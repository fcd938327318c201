import { detectable, detectContainer, HEAD_SIZE } from "../codec/detect.js";
import { readerNamed } from "../codec/settings.js";
import type { Task } from "../contract/scheduler.js";
import { compression, planOf } from "./compress.js";
import { decompression } from "./decompress.js";
import { encodeStreamTask } from "./encode-task.js";
import { oneCallTask } from "./one-call-task.js";

const compressTask = /* @__PURE__ */ oneCallTask("compress", compression, (input, options) => {
  const [format, { chain, check }] = planOf(options, input.length);
  const candidates = options.search ? options.registry.filters().filter(({ suggest }) => suggest) : [];
  const plugins = [...chain.map(({ filter }) => filter), ...candidates, ...(check ? [check] : [])];
  return { format, plugins, options: { ...options, format: format.name } };
});

const decompressTask = /* @__PURE__ */ oneCallTask("decompress", decompression, (input, options) => {
  const { registry, format: name = "auto" } = options;
  const head = input.subarray(0, HEAD_SIZE);
  const format = name === "auto" ? detectContainer(detectable(registry), head, false) : readerNamed(registry, name);
  return format ? { format, plugins: [], options } : undefined;
});

/** What a worker's script passes to `serveTasks`, so that it can take whole calls from a queue. */
export const callTasks: readonly Task[] = [compressTask, decompressTask, encodeStreamTask];
