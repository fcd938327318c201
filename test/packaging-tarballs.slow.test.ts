import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { npm } from "./packaging/npm.js";
import { packageOf, publishedPackages, readManifest } from "./packaging/workspace.js";
import { root } from "./support/product.js";

// TypeScript's node10 mode predates `exports`, and its node16 mode denies that `require` can load an ES module. The
// single packages are ESM only and satisfy neither, so the tool's own "esm-only" profile leaves out the same two.
const COMMONJS_MODES = ["node10", "node16-cjs"];

const manifests = [readManifest(root), ...publishedPackages.map(({ manifest }) => manifest)];
const tarballs = new Map();
let scratch = "";

beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), "xzkit-"));
  const flags = ["--ignore-scripts", "--workspaces", "--include-workspace-root"];
  npm(root, "pack", "--pack-destination", scratch, ...flags);
  for (const { name, version } of manifests) {
    const bytes = new Uint8Array(
      readFileSync(join(scratch, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`)),
    );
    const contents = createPackageFromTarballData(bytes);
    const prefix = `/node_modules/${name}/`;
    const paths = contents.listFiles().map((path) => path.slice(prefix.length));
    tarballs.set(name, { bytes, contents, paths, read: (path) => contents.readFile(prefix + path) });
  }
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const pathsIn = (field) => (typeof field === "string" ? [field] : Object.values(field ?? {}).flatMap(pathsIn));
const importsIn = (code) => ts.preProcessFile(code).importedFiles.map(({ fileName }) => fileName);

describe.each(manifests)("the tarball of $name", ({ name, license, exports, bin }) => {
  it("passes publint, with not even a suggestion", async () => {
    const { messages, pkg } = await publint({ pack: { tarball: tarballs.get(name).bytes.buffer }, strict: true });
    expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
  });

  it("passes are-the-types-wrong", async () => {
    const { types, problems } = await checkPackage(tarballs.get(name).contents);
    expect(types).toEqual({ kind: "included" });
    const excused = name.startsWith("@xzkit/") ? COMMONJS_MODES : [];
    expect(problems.filter(({ resolutionKind }) => !excused.includes(resolutionKind))).toEqual([]);
  });

  // publint passes over conditions that it does not know, such as xzkit-source.
  it("holds every file that its manifest or its modules point at, under any condition", () => {
    const { paths, read } = tarballs.get(name);
    const imported = paths
      .filter((path) => /(?<!\.d)\.[jt]s$/.test(path))
      .flatMap((path) =>
        importsIn(read(path))
          .filter((specifier) => specifier.startsWith("."))
          .map((specifier) => posix.join(posix.dirname(path), specifier).replace(/\.js$/, posix.extname(path))),
      );
    const wanted = [...pathsIn([exports, bin]).map(posix.normalize), ...imported];
    expect(wanted.filter((path) => !paths.includes(path))).toEqual([]);
  });

  it("has a README with an example, and the licence", () => {
    const { paths, read } = tarballs.get(name);
    expect(read("README.md")).toMatch(new RegExp(`^# ${name}\\n.*\`\`\``, "s"));
    expect(license).toBe("MIT");
    const licences = paths.filter((path) => posix.basename(path) === "LICENSE").map(read);
    expect(licences).toContain(readFileSync(join(root, "LICENSE"), "utf8"));
  });
});

describe("the code in the tarball of xzkit", () => {
  const modules = () => {
    const { paths, read } = tarballs.get("xzkit");
    return paths.filter((path) => path.endsWith(".js")).map(read);
  };

  it("imports no package, and declares none", () => {
    const specifiers = modules().flatMap(importsIn);
    expect(specifiers.filter((specifier) => !/^(\.|node:)/.test(specifier))).toEqual([]);
    expect(Object.keys(manifests[0]).filter((key) => /dependencies$/i.test(key))).toEqual(["devDependencies"]);
  });

  it("comes with the whole licence of every package that is bundled in it", () => {
    // esbuild heads the code of each file with its path.
    const headings = modules().flatMap((code) => [...code.matchAll(/^\/\/ (\S*node_modules\/)(\S+)$/gm)]);
    const folders = new Set(headings.map(([, parent, path]) => parent + packageOf(path)));
    expect([...folders]).toEqual(expect.arrayContaining(["node_modules/zod", "node_modules/tsyringe"]));
    const notices = tarballs.get("xzkit").read("dist/THIRD-PARTY-NOTICES.txt");
    for (const folder of folders) {
      const files = readdirSync(join(root, folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
      expect(files, folder).not.toEqual([]);
      for (const file of files)
        expect(notices, folder).toContain(readFileSync(join(root, folder, file), "utf8").trim());
    }
  });
});
