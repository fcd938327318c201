import { getEventListeners, once } from "node:events";
import { createServer } from "node:http";
import { openXz } from "@xzkit/container-xz";
import { httpSource } from "@xzkit/core";
import { expect, onTestFinished, test } from "vitest";
import { concat, randomBytes } from "../../../test/support/data.js";
import { registry, storedBlock, streamOf } from "./support.js";

const parts = [1, 2, 3, 4].map((seed) => randomBytes(20_000, seed));
const bytes = streamOf(parts.map((part) => storedBlock(part)));
const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

/** Serves `bytes` on this machine. `alter` may change each answer before it is sent. */
async function serve(alter = (_answer, _count, _asked) => {}) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.headers);
    const [first, last] = request.headers.range.match(/\d+/g).map(Number);
    const headers = { "content-range": `bytes ${first}-${last}/${bytes.length}` };
    const answer = { status: 206, headers, body: bytes.subarray(first, last + 1), isSilent: false };
    alter(answer, requests.length, { url: request.url, first, last });
    if (!answer.isSilent) response.writeHead(answer.status, answer.headers).end(answer.body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/a.xz`, requests };
}

test("downloads the ends of the file and the Blocks that a range touches, with the caller's headers", async () => {
  const { url, requests } = await serve();
  const file = await openXz(await httpSource(url, { headers: { "x-name": "value" } }), { registry });
  expect(requests).toHaveLength(3);
  expect(await file.read(39_990, 20)).toEqual(concat(...parts).subarray(39_990, 40_010));
  const ranges = file.blocks.map(
    ({ compressedOffset: at, compressedSize }) => `bytes=${at}-${at + compressedSize - 1}`,
  );
  expect(requests.slice(3).map(({ range }) => range)).toEqual(ranges.slice(1, 3));
  expect(requests.every((headers) => headers["x-name"] === "value")).toBe(true);
});

test.each([
  ["ignores Range", { status: 200, headers: {}, body: bytes }, "UNSUPPORTED", /ignores Range/],
  [
    "refuses the range of a file with bytes",
    { status: 416, headers: { "content-range": "bytes */9" } },
    "USAGE",
    /416/,
  ],
  ["lacks the file", { status: 404 }, "USAGE", /404 Not Found/],
  ["hides Content-Range", { headers: {} }, "UNSUPPORTED", /Access-Control-Expose-Headers/],
  ["sends another range", { headers: { "content-range": "bytes 5-5/99" } }, "UNSUPPORTED", /bytes 5-5/],
  ["encodes the range", { headers: { "content-encoding": "other" } }, "UNSUPPORTED", /Content-Encoding/],
  ["sends too much", { body: bytes }, "UNSUPPORTED", /more than/],
  ["sends too little", { body: "" }, "TRUNCATED", /0 of 1/],
])("names the fault of a server that %s", async (_, change, code, message) => {
  const { url } = await serve((answer) => Object.assign(answer, change));
  await expect(httpSource(url)).rejects.toEqual(failure(code, message));
});

test.each([
  ["ETag", (count) => ({ etag: `"${count}"` })],
  ["date", (count) => ({ "last-modified": new Date(count * 1000).toUTCString() })],
  ["size", (count) => ({ "content-range": `bytes 0-0/${count * 100}` })],
])("notices a file whose %s changes", async (_, headersAt) => {
  const { url } = await serve((answer, count) => Object.assign(answer.headers, headersAt(count)));
  await expect((await httpSource(url)).read(0, 1)).rejects.toEqual(failure("CORRUPT", /changed/));
});

test("takes an empty file for one", async () => {
  const { url } = await serve((answer) => Object.assign(answer, { status: 416, headers: {} }));
  await expect(openXz(await httpSource(url), { registry })).rejects.toEqual(failure("TRUNCATED", /empty/));
});

test("ends a request at an abort", async () => {
  const controller = new AbortController();
  const { url } = await serve((answer, count) => {
    answer.isSilent = count > 1;
    if (answer.isSilent) controller.abort(new Error("stop"));
  });
  await expect((await httpSource(url)).read(0, 9, controller.signal)).rejects.toThrow("stop");
});

const readAll = async (url, init?) => (await openXz(await httpSource(url, init), { registry })).read(0, 80_000);
const ranged = (first, last, size: unknown = bytes.length) => ({
  headers: { "content-range": `bytes ${first}-${last}/${size}` },
  body: bytes.subarray(first, last + 1),
});
const whole = (body) => ({ status: 200, headers: { "content-length": body.length }, body });
const redirect = (location) => ({ status: 302, headers: { location }, body: "" });

test.each([
  ["shorter ranges", ({ first, last }) => ranged(first, Math.min(last, first + 6999))],
  ["whole pages", ({ first, last }) => ranged(first & ~4095, Math.min(last | 4095, bytes.length - 1))],
  ["no size after the first time", ({ first, last }, count) => (count > 1 ? ranged(first, last, "*") : {})],
  ["the whole file from the second time on", (_, count) => (count > 1 ? whole(bytes) : {})],
])("reads from a server that answers with %s", async (_, change) => {
  const { url } = await serve((answer, count, asked) => Object.assign(answer, change(asked, count)));
  expect(await readAll(url)).toEqual(concat(...parts));
});

test("takes an empty Content-Encoding for none", async () => {
  const { url } = await serve((answer) => Object.assign(answer.headers, { "content-encoding": "" }));
  expect(await readAll(url)).toEqual(concat(...parts));
});

test("downloads a small file once from a server that ignores Range, and refuses a large one", async () => {
  const small = await serve((answer) => Object.assign(answer, whole(bytes)));
  expect(await readAll(small.url)).toEqual(concat(...parts));
  expect(small.requests).toHaveLength(1);
  const large = await serve((answer) => Object.assign(answer, whole(new Uint8Array(9 << 20))));
  await expect(httpSource(large.url)).rejects.toEqual(failure("UNSUPPORTED", /ignores Range.*over 8 MiB/));
});

test("stays with the first mirror, and keeps the caller's credentials from it", async () => {
  const mirrors = await serve((answer, _, { url }) => Object.assign(answer.headers, { etag: `"${url}"` }));
  const front = await serve((answer, count) => Object.assign(answer, redirect(`${mirrors.url}?${count}`)));
  const headers = { authorization: "Bearer example", cookie: "a=b" };
  expect(await readAll(front.url, { headers })).toEqual(concat(...parts));
  expect(front.requests).toMatchObject([headers]);
  expect(mirrors.requests.filter((each) => each.authorization || each.cookie)).toEqual([]);
});

test("asks the first URL again when the one that it led to has expired", async () => {
  const { url } = await serve((answer, count, asked) => {
    if (asked.url === "/a.xz") Object.assign(answer, redirect(`/signed-${count}`));
    else if (asked.url === "/signed-1" && count > 3) answer.status = 403;
  });
  expect(await readAll(url)).toEqual(concat(...parts));
});

test("makes no request conditional on a weak ETag, and notices a change behind one", async () => {
  const headers = { etag: 'W/"1"', "last-modified": new Date(0).toUTCString() };
  const { url, requests } = await serve((answer) => Object.assign(answer.headers, headers));
  const source = await httpSource(url);
  expect(await source.read(1, 4)).toEqual(bytes.subarray(1, 5));
  expect(requests.filter((each) => each["if-range"] || each["if-match"])).toEqual([]);
  for (const change of [{ etag: 'W/"2"' }, { etag: 'W/"1"', "last-modified": new Date(9000).toUTCString() }]) {
    Object.assign(headers, change);
    await expect(source.read(1, 4)).rejects.toEqual(failure("CORRUPT", /changed/));
  }
});

test.each([
  ["a part with the status 200", (answer) => Object.assign(answer, { status: 200 })],
  [
    "the whole file without its length, after a part",
    (answer, count) => count > 1 && Object.assign(answer, { status: 200, headers: {}, body: bytes }),
  ],
])("reads from a server that sends %s", async (_, alter) => {
  const source = await httpSource((await serve(alter)).url);
  expect([source.size, await source.read(70_000, 9)]).toEqual([bytes.length, bytes.subarray(70_000, 70_009)]);
});

test("adds one listener to a signal that many reads share", async () => {
  const { signal } = new AbortController();
  const source = await httpSource((await serve()).url, { signal });
  const reads = Array.from({ length: 20 }, (_, at) => source.read(at, 1));
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  await Promise.all(reads);
});
