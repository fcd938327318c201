import { crc64Check, xzContainer } from "@xzkit/container-xz";
import { defaultRegistry } from "@xzkit/core";
import { lzma2Filter } from "@xzkit/lzma2";

defaultRegistry.registerContainer(xzContainer).registerFilter(lzma2Filter).registerCheck(crc64Check);
