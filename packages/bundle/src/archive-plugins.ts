import "./archive-workers.js";
import type { ArchivePlugins } from "@xzkit/archive";
import { sevenZipFormat } from "@xzkit/archive-7z";
import { arFormat } from "@xzkit/archive-ar";
import { zipFormat, zipMethods } from "@xzkit/archive-zip";
import { lazyZstdContainer, lazyZstdFilter } from "@xzkit/container-zstd/lazy";
import type { Filter } from "@xzkit/core";
import { copyFilter, swap2Filter, swap4Filter } from "@xzkit/filter-basic";
import { lazyDeflateFilter, lazyGzipContainer } from "@xzkit/filter-deflate/lazy";
import { aesMethod, pkwareAesMethod } from "@xzkit/method-aes";
import { bcj2Method } from "@xzkit/method-bcj2";
import { brotliMethod, lz4Method, zstdMethod } from "@xzkit/method-forks";
import { tarFormat } from "@xzkit/tar";
import { bz2Container, bzip2Filter } from "./bzip2.js";
import { kernels } from "./generated/container-zstd/index.js";
import { offerKernels } from "./kernel-offers.js";
import { ppmdFilter } from "./ppmd.js";

offerKernels(kernels);

/** All that archives need beyond the plug-ins of `xzkit`. */
export const archivePlugins: ArchivePlugins = {
  formats: [tarFormat, sevenZipFormat, zipFormat, arFormat],
  methods: [bcj2Method, aesMethod, pkwareAesMethod, ...zipMethods, zstdMethod, brotliMethod, lz4Method],
  filters: [
    copyFilter,
    lazyDeflateFilter,
    lazyZstdFilter,
    bzip2Filter,
    ppmdFilter,
    swap2Filter,
    swap4Filter,
  ] as Filter[],
  containers: [lazyGzipContainer, bz2Container, lazyZstdContainer],
};
