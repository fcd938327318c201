// Usage: node build-stream.js FILE OUTPUT.xz [BLOCK_SIZE]
import { writeFile } from "node:fs/promises";
import { encodeStreamHeader, XzIndex } from "xzkit/parts";
import { CHECK, planEncodingJobs } from "./jobs.js";
import { runOnThreads } from "./runner.js";

const [path, output, blockSize = 24 << 20] = process.argv.slice(2);
const blocks = await runOnThreads(await planEncodingJobs(path, Number(blockSize)));
const header = encodeStreamHeader(CHECK);
const end = new XzIndex(blocks).encodeWithFooter(header);
await writeFile(output, [header, ...blocks.map(({ bytes }) => bytes), end], { flag: "wx" });
