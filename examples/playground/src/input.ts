import { formatSize, printable } from "@xzkit/core";
import { xzContainer } from "xzkit";
import { startActivity, type Watcher } from "./activity.js";
import { byId, setText } from "./dom.js";
import { clearMap, showMap } from "./map/view.js";
import { clearResults } from "./results.js";
import { count, messageOf } from "./text.js";
import { runJob } from "./work/client.js";

const XZ_SUFFIX = /\.(t?)xz$/i;
const DETECTION_SIZE = 64;

const unpackedLink = byId<HTMLAnchorElement>("unpacked");
let input: File | undefined;

/** The data to compress, once there is any. */
export function currentInput(): File | undefined {
  return input;
}

async function isXz(file: File): Promise<boolean> {
  const head = new Uint8Array(await file.slice(0, DETECTION_SIZE).arrayBuffer());
  return XZ_SUFFIX.test(file.name) || xzContainer.detect?.(head, false) === true;
}

function forgetInput(): void {
  input = undefined;
  URL.revokeObjectURL(unpackedLink.href);
  unpackedLink.hidden = true;
  for (const id of ["input-name", "input-facts", "input-error"]) setText(id, "");
  clearResults();
  clearMap();
}

async function unpack(file: File, watcher: Watcher): Promise<File> {
  // The map needs only the Indexes, so it is there even if a Block turns out to be damaged.
  void showMap(file.name, file);
  const data = await runJob(watcher(printable(file.name)), "unpack", file);
  const name = file.name.replace(XZ_SUFFIX, (_, isTar) => (isTar ? ".tar" : "")) || "unpacked";
  setText("input-facts", `${formatSize(file.size)}. The input is what it unpacks to: ${count(data.size, "byte")}`);
  Object.assign(unpackedLink, { href: URL.createObjectURL(data), download: name, hidden: false });
  return new File([data], name);
}

/** Makes a file the input, or else a generated sample. An .xz file stands for its contents. */
export function load(given?: File): Promise<void> {
  return startActivity(async (watcher, signal) => {
    forgetInput();
    try {
      const file = given ?? (await runJob(watcher("Sample"), "sample"));
      setText("input-name", printable(file.name));
      setText("input-facts", count(file.size, "byte"));
      const isPacked = await isXz(file);
      signal.throwIfAborted();
      input = isPacked ? await unpack(file, watcher) : file;
      return "Ready";
    } catch (error) {
      signal.throwIfAborted();
      setText("input-error", `This file cannot be read. ${messageOf(error)}`);
      return "Choose another file";
    }
  });
}
