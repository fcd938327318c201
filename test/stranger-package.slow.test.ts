import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { samplesIn } from "./samples/pages.js";
import { expectBytes } from "./support/coding.js";
import { root, runNode } from "./support/product.js";
import { has, run, xz } from "./support/tools.js";

const PLUGIN = "xzkit-filter-shuffle";

// npm's own variables would point the inner npm at this repository.
const OWN_VARIABLES = /^npm_(package|lifecycle|config_(local_prefix|loglevel))/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_VARIABLES.test(name)));
// tsc and node --test print their failures to standard output, which an error would not show.
const shell = (folder, ...command) => run("sh", ["-c", '"$@" >&2', "sh", ...command], "", { cwd: folder, env });
const npm = (folder, ...args) => shell(folder, "npm", ...args, "--prefer-offline", "--no-audit", "--no-fund");
const evaluate = (folder, program) => {
  writeFileSync(join(folder, "program.js"), program);
  return runNode(["program.js"], { cwd: folder });
};

let scratch = "";
const tarballs = (...names) => names.map((name) => join(scratch, `${name}.tgz`));
const ours = (...names) => {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return tarballs(...names.map((name) => `${name}-${version}`));
};

function install(...files) {
  const folder = mkdtempSync(join(scratch, "user-"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  npm(folder, "install", ...files);
  return folder;
}

const blocksOf = (language, page) => samplesIn(page).flatMap((each) => (each.language === language ? each.code : []));

/** Runs a page's shell sample as it stands, with the tarballs that were just made, and gives what it prints. */
function follow(folder, sample) {
  const quiet = { ...env, npm_config_prefer_offline: "true", npm_config_audit: "false" };
  const script = sample.replaceAll("path/to", '"$0"');
  return Buffer.from(run("sh", ["-ec", script, scratch], "", { cwd: folder, env: quiet })).toString();
}

function typeCheck(folder, program) {
  writeFileSync(join(folder, "typed.ts"), program);
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  shell(folder, process.execPath, tsc, "--noEmit", "--strict", "--module", "nodenext", "typed.ts");
}

beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), "xzkit-"));
  const workspaces = ["core", "lzma2", "container-xz", "testing"].map((name) => `--workspace=@xzkit/${name}`);
  npm(root, "pack", "--ignore-scripts", "--pack-destination", scratch, "--include-workspace-root", ...workspaces);
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const ALONE = `
  import { crc64Check, xzContainer } from "@xzkit/container-xz";
  import { compressSync, createRegistry, decompressSync } from "@xzkit/core";
  import { lzma2Filter } from "@xzkit/lzma2";
  const registry = createRegistry().registerFilter(lzma2Filter).registerContainer(xzContainer).registerCheck(crc64Check);`;

it.skipIf(!has("xz"))("core, lzma2 and container-xz work alone, both ways with xz", () => {
  const folder = install(...ours("xzkit-core", "xzkit-lzma2", "xzkit-container-xz"));
  expect(readdirSync(join(folder, "node_modules", "@xzkit"))).toEqual(["container-xz", "core", "lzma2"]);
  const { read, written } = evaluate(
    folder,
    `${ALONE}
    const read = Buffer.from(decompressSync(Uint8Array.of(${xz([], "from xz")}), { registry })).toString();
    console.log(JSON.stringify({ read, written: [...compressSync("for xz", { registry })] }));`,
  );
  expect(read).toBe("from xz");
  expect(Buffer.from(xz(["-d"], Uint8Array.from(written))).toString()).toBe("for xz");
});

describe("a stranger's package", () => {
  const FLOATS = "Float32Array.from({ length: 1 << 20 }, (_, index) => 20 + Math.sin(index / 3000))";
  const CHAIN = '[{ id: "shuffle", width: 4 }, { id: "lzma2", preset: 0 }]';
  let author = "";
  let user = "";

  beforeAll(() => {
    author = join(scratch, "author");
    const filter = (path) => !["node_modules", "dist"].includes(basename(path));
    cpSync(join(root, "examples", "filter-shuffle"), author, { recursive: true, filter });
    npm(author, "install", "--no-save", ...ours("xzkit", "xzkit-core", "xzkit-testing"));
    npm(author, "pack", "--pack-destination", scratch);
    user = install(...ours("xzkit", "xzkit-core"), ...tarballs(`${PLUGIN}-1.0.0`));
  });

  it("passes its own tests, under Node's test runner", () => {
    npm(author, "test");
  });

  it("can be written by following the guide", () => {
    const guide = readFileSync(join(root, "docs", "writing-a-filter.md"), "utf8");
    const [setUp, drawId, useIt, publish] = blocksOf("sh", guide);
    const folder = join(scratch, "xzkit-filter-xor");
    follow(scratch, setUp);
    expect(follow(folder, drawId)).toMatch(/^0x3f_[\da-f]{10}_0001n\n$/);
    for (const { name, code } of samplesIn(guide)) if (name) writeFileSync(join(folder, name), code);
    expect(Buffer.from(run(process.execPath, ["try.js"], "", { cwd: folder })).toString()).toBe("hello\n");
    npm(folder, "test");
    expect(follow(folder, useIt)).toBe(readFileSync(join(folder, "package.json"), "utf8"));
    expect(follow(folder, publish.replace("npm publish\n", ""))).toContain("xzkit-filter-xor-1.0.0.tgz");
  });

  it("works as its README shows", () => {
    const readme = readFileSync(join(author, "README.md"), "utf8");
    const doubles = "const doubles = Float64Array.from({ length: 4096 }, (_, index) => Math.sin(index / 99));";
    const sample = blocksOf("js", readme)[0].replace(/^compressSync\(.*\)/gm, "sizes.push($&.length)");
    const report = "console.log(JSON.stringify(sizes.map((size) => size < compressSync(doubles).length)));";
    expect(evaluate(user, `${doubles} const sizes = [];\n${sample}\n${report}`)).toEqual([true, true]);
    writeFileSync(join(user, "readings.f64"), new Uint8Array(800));
    follow(user, `npx ${blocksOf("sh", readme)[1]}`);
    expect(readdirSync(user)).toContain("readings.f64.xz");
  });

  it("works from the API beside a second copy of the core, and in workers", () => {
    const report = evaluate(
      user,
      `import * as core from "@xzkit/core";
      import { compress, compressSync, decompress, defaultRegistry, registerFilter } from "xzkit";
      import { shuffleFilter } from "${PLUGIN}";

      // Workers import the filter for themselves, so this counts only the coders of the main thread.
      let localCoders = 0;
      const counted = ({ memusage, create }) => ({ memusage, create: (options) => (localCoders++, create(options)) });
      registerFilter({ ...shuffleFilter, encoder: counted(shuffleFilter.encoder), decoder: counted(shuffleFilter.decoder) });
      defaultRegistry.provide("hardware", () => ({ cores: 2, memory: 2 ** 33 }));

      const floats = ${FLOATS};
      const options = { filters: ${CHAIN}, blockSize: 1 << 19 };
      const packed = await compress(floats, options);
      const usedWorkers = localCoders < 8;
      console.log(JSON.stringify({
        hasTwoCores: core.defaultRegistry !== defaultRegistry,
        usedWorkers,
        isAsOnOneThread: Buffer.from(packed).equals(compressSync(floats, options)),
        isExact: Buffer.from(floats.buffer).equals(await decompress(packed)),
        refusal: await compress(floats, { filters: "shuffle:width=0 lzma2" }).catch((error) => error.message),
      }));`,
    );
    expect(report).toEqual({
      hasTwoCores: true,
      usedWorkers: true,
      isAsOnOneThread: true,
      isExact: true,
      refusal: "filters[0].width: expected at least 1, got 0",
    });
  });

  const typedProgram = (api) => `
    import { compressSync, registerFilter } from "${api}";
    import { shuffleFilter } from "${PLUGIN}";

    registerFilter(shuffleFilter);
    compressSync("a", { filters: [{ id: "shuffle", width: 8 }, { id: "lzma2" }] });
    // @ts-expect-error A width is a number,
    compressSync("a", { filters: [{ id: "shuffle", width: "8" }, { id: "lzma2" }] });
    // @ts-expect-error and it has one spelling.
    compressSync("a", { filters: [{ id: "shuffle", with: 8 }, { id: "lzma2" }] });`;

  it("has its options checked for users of xzkit", () => {
    typeCheck(user, typedProgram("xzkit"));
  });

  it("works, with checked options, where xzkit is not installed", () => {
    const folder = install(...ours("xzkit-core", "xzkit-lzma2", "xzkit-container-xz"), ...tarballs(`${PLUGIN}-1.0.0`));
    typeCheck(folder, typedProgram("@xzkit/core"));
    const program = `${ALONE}
      import { shuffleFilter } from "${PLUGIN}";
      registry.registerFilter(shuffleFilter);
      const packed = compressSync("abcdABCD1", { filters: "shuffle:order=0 lzma2", format: "raw", registry });
      console.log(JSON.stringify(Buffer.from(decompressSync(packed, { filters: "lzma2", format: "raw", registry })).toString()));`;
    expect(evaluate(folder, program)).toBe("aAbBcCdD1");
  });

  it("works through --plugin, and without it the command names the missing ID", () => {
    const xzkit = (input, ...args) => run(join(user, "node_modules", ".bin", "xzkit"), args, input, { cwd: user });
    const floats = new Uint8Array(Float32Array.from({ length: 1 << 19 }, (_, index) => Math.sqrt(index)).buffer);
    const chain = ["--filters", "shuffle:width=4 lzma2:preset=0", "--block-size=512KiB"];
    const packed = xzkit(floats, "--plugin", PLUGIN, "-T2", ...chain);
    expectBytes(xzkit(packed, "--plugin", PLUGIN, "-T2", "-d"), floats);
    expect(() => xzkit(packed, "-d")).toThrow(/Filter 0x3f[\da-f]{10}0001 is not registered/);
  });
});

it.skipIf(!has("ar"))("an example package, installed from its tarball, adds an archive format", () => {
  npm(join(root, "examples", "format-deb"), "pack", "--pack-destination", scratch);
  const folder = install(...ours("xzkit"), ...tarballs("xzkit-format-deb-1.0.0"));
  writeFileSync(join(folder, "debian-binary"), "2.0\n");
  writeFileSync(join(folder, "odd"), "odd");
  shell(folder, "ar", "rc", "a.deb", "debian-binary", "odd", "package.json");
  const found = evaluate(
    folder,
    `import { openArchive, registerArchiveFormat } from "xzkit/archive";
    import { debFormat } from "xzkit-format-deb";
    registerArchiveFormat(debFormat);
    const archive = await openArchive("a.deb");
    console.log(JSON.stringify([archive.format, new TextDecoder().decode(await archive.read("odd"))]));`,
  );
  expect(found).toEqual(["deb", "odd"]);

  const command = [process.execPath, "node_modules/xzkit/dist/archive-cli.js", "--plugin", "xzkit-format-deb"];
  shell(folder, ...command, "extract", "a.deb", "-C", "out");
  expect(readdirSync(join(folder, "out"))).toEqual(["debian-binary", "odd", "package.json"]);
  // In the plug-in's words, so it is the one that reads.
  shell(folder, "sh", "-c", "head -c 70 a.deb > cut.deb");
  expect(() => shell(folder, ...command, "list", "cut.deb")).toThrow(/The package is cut short/);
});
