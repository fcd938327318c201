import type { TargetName } from "../harness/job.js";
import type { Target } from "../harness/trial.js";
import { aloneTarget, zipTarget } from "./alone.js";
import { arTarget } from "./ar.js";
import { bzip2Target } from "./bzip2.js";
import { encodersTarget } from "./encoders.js";
import { filtersTarget } from "./filters.js";
import { framesTarget } from "./frames.js";
import { lzipTarget } from "./lzip.js";
import { ppmdTarget } from "./ppmd.js";
import { rawTarget } from "./raw.js";
import { recoveryTarget } from "./recovery.js";
import { encryptedTarget, sevenZipTarget } from "./seven-zip.js";
import { tarTarget } from "./tar.js";
import { threadsTarget } from "./threads.js";
import { writersTarget } from "./writers.js";
import { xzTarget } from "./xz.js";
import { zipArchiveTarget } from "./zip.js";

export const TARGETS: Record<TargetName, Target> = {
  xz: xzTarget,
  lzma: aloneTarget,
  "zip-lzma": zipTarget,
  lzip: lzipTarget,
  raw: rawTarget,
  bzip2: bzip2Target,
  ppmd: ppmdTarget,
  filters: filtersTarget,
  "7z": sevenZipTarget,
  tar: tarTarget,
  "7z-aes": encryptedTarget,
  zip: zipArchiveTarget,
  ar: arTarget,
  frames: framesTarget,
  recovery: recoveryTarget,
  encoders: encodersTarget,
  writers: writersTarget,
  threads: threadsTarget,
};
