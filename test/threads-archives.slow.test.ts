import * as fs from "node:fs";
import { describe, expect, test } from "vitest";
import { defaultRegistry } from "xzkit";
import { extractArchive, openArchive } from "xzkit/archive";
import { failureOf, filesBelow, workplace } from "../packages/archive/test/support.js";
import { END, member, pax } from "../packages/tar/test/support.js";
import { concat, mixedBytes, textBytes } from "./support/data.js";
import { has } from "./support/tools.js";

/** A registry of two cores that counts the requests to each task. */
function watched() {
  const requests = {};
  const pool = defaultRegistry.findService("workers");
  const replies = { count: 0 };
  const open = (task, plugins, threads, { registry, onNews }) => {
    const count = () => {
      replies.count++;
      onNews();
    };
    const session = pool.open(task, plugins, threads, { registry, onNews: count });
    const send = (request) => {
      requests[task.name] = (requests[task.name] ?? 0) + 1;
      return session.send(request);
    };
    return { send, close: () => session.close() };
  };
  const registry = defaultRegistry.child().provide("workers", Object.create(pool, { open: { value: open } }));
  return { requests, replies, registry: registry.provide("hardware", () => ({ cores: 2, memory: 2 ** 33 })) };
}

describe.skipIf(!has("7zz"))("the blocks of a 7z archive", () => {
  const files = Object.fromEntries(
    Array.from({ length: 12 }, (_, n) => [`src/${n}`, concat(textBytes(500_000 + n), mixedBytes(50_000))]),
  );

  test.each(["", "-mf=BCJ -psecret"])(
    "are decoded by workers, with the files and the errors of one thread: %s",
    async (flags) => {
      const { sh, at, source } = workplace(files);
      sh(`7zz a -mx1 -ms=off ${flags} a.7z src`);
      const { requests, registry } = watched();
      const extract = (input, cwd, options = {}) =>
        extractArchive(input, { cwd: at(cwd), registry, password: "secret", ...options });
      await extract(at("a.7z"), "out");
      expect(filesBelow(at("out"))).toEqual(source());
      expect(requests["archive-decode-block"]).toBe(11);

      await extract(at("a.7z"), "some", { filter: ({ name }) => name !== "src/3" });
      expect(filesBelow(at("some"))).toEqual({ ...source(), "src/3": undefined });
      const good = fs.readFileSync(at("a.7z"));
      for (const share of [0.02, 0.3, 0.61, 0.97]) {
        const damaged = Buffer.from(good);
        damaged[Math.floor(good.length * share)] ^= 0x55;
        const alone = await failureOf(extract(damaged, "none", { threads: 1 }));
        expect(alone).toMatch(/^(CORRUPT|CHECK|PASSWORD): Cannot read/);
        expect(await failureOf(extract(damaged, "none"))).toBe(alone);
      }
      expect(fs.existsSync(at("none"))).toBe(false);
    },
  );

  test("are decoded by workers for an iteration that reads on, whatever it skips, but not for one that reads little", async () => {
    const { sh, at, source } = workplace({ ...files, "src/z1": textBytes(700_000), "src/z2": textBytes(700_001) });
    sh("7zz a -mx1 -ms=1f a.7z src; 7zz a -mx1 -ms=2f b.7z src");
    const expected = source();
    async function jobsFor(name, isRead) {
      const { requests, registry } = watched();
      const archive = await openArchive(at(name), { registry });
      let place = 0;
      for await (const entry of archive) {
        if (entry.type !== "file" || !isRead(place++)) continue;
        expect(Buffer.from(await entry.bytes()).toString("latin1") === expected[entry.name], entry.name).toBe(true);
      }
      archive.close();
      return requests["archive-decode-block"] ?? 0;
    }
    expect([await jobsFor("a.7z", () => true), await jobsFor("b.7z", () => true)]).toEqual([11, 5]);
    expect(await jobsFor("a.7z", (place) => place === 5)).toBe(0);
    for (const name of ["a.7z", "b.7z"]) {
      for (const skipped of [3, 4, 5]) expect(await jobsFor(name, (place) => place !== skipped)).toBeGreaterThan(0);
      expect(await jobsFor(name, (place) => place < 3 || place > 11)).toBeLessThanOrEqual(4);
    }
  });
});

describe.skipIf(process.platform === "win32")("many small files", () => {
  const names = Array.from({ length: 3000 }, (_, n) => `d${n % 7}/f${n}`);
  const members = names.map((name) => member(name, name));

  /** Silent after the thousandth entry until the worker has answered, so that the rest go to it. */
  async function* paced(parts, replies) {
    yield concat(...parts.slice(0, 1100));
    await expect.poll(() => replies.count, { timeout: 20_000 }).toBeGreaterThan(0);
    yield concat(...parts.slice(1100));
  }

  test("are written by a worker, with their modes and times", async () => {
    const { at } = workplace({});
    const { requests, replies, registry } = watched();
    await extractArchive(paced([...members, END], replies), { cwd: at("out"), registry, modeMask: 0o077 });
    expect(requests["archive-write-files"]).toBeGreaterThan(3);
    expect(filesBelow(at("out"))).toEqual(Object.fromEntries(names.map((name) => [name, name])));
    await extractArchive(concat(...members, END), { cwd: at("alone"), threads: 1, modeMask: 0o077 });
    const facts = (folder) =>
      names.map((name) => fs.statSync(at(`${folder}/${name}`))).map(({ mode, mtimeMs }) => [mode, mtimeMs]);
    expect(facts("out")).toEqual(facts("alone"));
  });

  test("leave nothing after a cut, an abort, or a name that the file system refuses", async () => {
    const { at } = workplace({});
    const extract = (parts, options = {}) => {
      const { registry, replies } = watched();
      return extractArchive(paced(parts, replies), { cwd: at("out"), registry, ...options });
    };
    expect(await failureOf(extract([...members, members[0].subarray(0, 600)]))).toMatch(/^TRUNCATED: /);
    const controller = new AbortController();
    const onEntry = ({ name }) => name === names[1500] && controller.abort("enough");
    await expect(extract([...members, END], { onEntry, signal: controller.signal })).rejects.toBe("enough");
    const long = [...members.slice(0, 1200), pax({ path: `d1/${"n".repeat(300)}` }), members[1200], END];
    expect(await failureOf(extract(long))).toMatch(/^ENAMETOOLONG: /);
    expect(fs.readdirSync(at("."))).toEqual([]);
  });
});
