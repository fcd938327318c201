// Does one job in a process of its own, so that no library inherits another's heap, and prints the outcome as JSON.
import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { deserialize } from "node:v8";
import { extractArchive, readArchive } from "./archives.js";
import { codeFile, codeMessages, decodeChunks, xzkitLibrary } from "./coding.js";
import type { Job, LibraryName, Outcome, Probed, Settings } from "./jobs.js";
import { type Library, loadPeer, type Xzkit } from "./libraries.js";
import { runLoadTest } from "./load-test.js";
import { runModel } from "./modelled-cores.js";
import { runPlugin } from "./plugins.js";
import { runStream } from "./streams.js";

const STATUS = "/proc/self/status";
const { job, xzkitEntry }: { job: Job; xzkitEntry: string } = deserialize(readFileSync(0));

function loadXzkit(): Promise<Xzkit> {
  return import(pathToFileURL(xzkitEntry).href);
}

async function registerFurtherCodecs({ defaultRegistry }: Xzkit): Promise<void> {
  const { bzip2Filter, bz2Container } = await import(new URL("bzip2.js", pathToFileURL(xzkitEntry)).href);
  const { ppmdFilter } = await import(new URL("ppmd.js", pathToFileURL(xzkitEntry)).href);
  defaultRegistry.registerFilter(bzip2Filter).registerFilter(ppmdFilter).registerContainer(bz2Container);
}

async function load(name: LibraryName, settings: Settings = {}): Promise<Library> {
  if (name !== "xzkit" && name !== "release") return loadPeer(name);
  const xzkit = await loadXzkit();
  if (settings.format) await registerFurtherCodecs(xzkit);
  return xzkitLibrary(xzkit, settings);
}

async function perform(): Promise<Outcome> {
  switch (job.task) {
    case "encode":
    case "decode":
      return codeFile(await load(job.library, job.settings), job);
    case "decode-chunks":
      return decodeChunks(await loadXzkit(), job);
    case "load-test":
      return runLoadTest(await loadXzkit(), job);
    case "model":
      return runModel(await loadXzkit(), job);
    case "messages":
      return codeMessages(await load(job.library), job);
    case "encoder":
    case "decoder":
    case "check":
      return runPlugin(await loadXzkit(), job);
    case "stream-encode":
    case "stream-decode":
      return runStream(await loadXzkit(), job);
    case "extract":
      return extractArchive(pathToFileURL(xzkitEntry), job);
    case "read-archive":
      return readArchive(pathToFileURL(xzkitEntry), job);
    case "load":
      await load(job.library);
      return { times: [] };
    case "idle":
      return { times: [] };
  }
}

function peakMemory(): number {
  // On Linux maxRSS starts from the size of the parent process.
  const ownPeak = existsSync(STATUS) ? /^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, "utf8"))?.[1] : undefined;
  return 1024 * Number(ownPeak ?? process.resourceUsage().maxRSS);
}

try {
  const probed: Probed = { ...(await perform()), peak: peakMemory() };
  console.log(JSON.stringify(probed));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
