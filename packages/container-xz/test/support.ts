import { crc32 } from "node:zlib";
import { crc32Check, crc64Check, noneCheck, sha256Check, xzContainer, xzTasks } from "@xzkit/container-xz";
import { createRegistry, createWorkerPool, serveTasks } from "@xzkit/core";
import { bcjFilters } from "@xzkit/filter-bcj";
import { deltaFilter } from "@xzkit/filter-delta";
import { lzma1Filter, lzma2Filter } from "@xzkit/lzma2";
import { concat } from "../../../test/support/data.js";
import { xorFilterWith } from "../../../test/support/xor-filter.js";

const filters = [lzma2Filter, lzma1Filter, ...bcjFilters, deltaFilter];
const checks = [noneCheck, crc32Check, crc64Check, sha256Check];

export const registry = createRegistry().registerContainer(xzContainer);
for (const filter of filters) registry.registerFilter(filter);
for (const check of checks) registry.registerCheck(check);

/** A registry with workers that run on this thread. Messages are cloned and buffers move, as between real threads. */
export function withWorkers({ cores = 4 } = {}) {
  const seen = { workers: 0, blocks: 0, buffers: [], openSessions: 0 };
  const pass = (deliver) => (message, transfer) => setImmediate(deliver, structuredClone(message, { transfer }));
  const workers = {
    preloaded: new Set([...filters, ...checks, ...xzTasks]),
    spawn(onMessage) {
      seen.workers++;
      const send = pass(serveTasks({ post: pass(onMessage) }, registry, xzTasks));
      const post = (message, transfer) => {
        if (message.type === "request") seen.blocks++;
        else seen.openSessions += message.type === "open" ? 1 : -1;
        seen.buffers.push(message.request?.output.byteLength);
        send(message, transfer);
      };
      return { post, keepAlive() {}, terminate() {} };
    },
  };
  const hardware = () => ({ cores, memory: 2 ** 34 });
  return {
    registry: registry.child().provide("workers", createWorkerPool(workers)).provide("hardware", hardware),
    seen,
  };
}

export const xorFilter = xorFilterWith({ id: 0x3f1a2b3c4d5e0001n });

export function* piecesOf(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

// What follows builds and takes apart files by the specification alone, with none of the package's code.

const uint32 = (value) => [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff);
const padded = (bytes) => concat(bytes, new Uint8Array(-bytes.length & 3));
const sealed = (bytes) => concat(bytes, uint32(crc32(bytes)));

export function vli(value) {
  const rest = BigInt(value) >> 7n;
  return rest === 0n ? [Number(value)] : [Number(BigInt(value) & 0x7fn) | 0x80, ...vli(rest)];
}

/** A Block with a CRC32, whose `data` of at most 64 KiB is one stored chunk of LZMA2. `sizes` may lie. */
export function storedBlock(data, { sizes = [data.length + 4, data.length], filter = [0x21, 1, 0] } = {}) {
  const fields = [sizes.length > 0 ? 0xc0 : 0, ...sizes.flatMap(vli), ...filter];
  const header = sealed(padded([Math.ceil((fields.length + 1) / 4), ...fields]));
  const body = concat(header, [1, (data.length - 1) >> 8, (data.length - 1) & 0xff], data, [0]);
  return { bytes: concat(padded(body), uint32(crc32(data))), record: [body.length + 4, data.length] };
}

export function streamOf(blocks, { checkId = 1, records = blocks.map(({ record }) => record) } = {}) {
  const index = sealed(padded([0, ...vli(records.length), ...records.flat().flatMap(vli)]));
  const footer = concat(uint32(index.length / 4 - 1), [0, checkId]);
  const header = concat([0xfd, 0x37, 0x7a, 0x58, 0x5a, 0], sealed(Uint8Array.of(0, checkId)));
  return concat(header, ...blocks.map(({ bytes }) => bytes), index, uint32(crc32(footer)), footer, [0x59, 0x5a]);
}

/** The Blocks of a file of one Stream, from its Index and its Block Flags. */
export function blocksOf(file) {
  let at = file.length - 12 - (Buffer.from(file).readUInt32LE(file.length - 8) + 1) * 4 + 1;
  const integer = () => (file[at] < 0x80 ? file[at++] : (file[at++] & 0x7f) + integer() * 128);
  let start = 12;
  return Array.from({ length: integer() }, () => {
    const [unpadded, size] = [integer(), integer()];
    const block = { start, size, hasSizes: file[start + 1] >> 6 === 3, filters: (file[start + 1] & 3) + 1 };
    start += Math.ceil(unpadded / 4) * 4;
    return block;
  });
}
