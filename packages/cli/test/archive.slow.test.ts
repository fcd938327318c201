import { randomBytes } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { has } from "../../../test/support/tools.js";
import { treeOf } from "../../node/test/archive-support.js";
import { COMMAND, failure, SUCCESS, workplace } from "./archive-support.js";

const TREE = { src: "/", "src/a.txt": "alpha", "src/link": "-> a.txt", "src/sub": "/", "src/sub/é.txt": "beta" };
const LISTING = ["src/", "src/a.txt", "src/link", "src/sub/", "src/sub/é.txt"];

it("prints its help within 80 columns", () => {
  const { status, stdout } = workplace().archive("--help");
  expect([status, String(stdout)]).toEqual([0, expect.stringContaining("--strip-components=COUNT")]);
  expect(String(stdout)).not.toMatch(/.{81}/);
});

describe.skipIf(process.platform === "win32" || !has("tar", "xz", "7zz", "python3"))("xzkit-archive", () => {
  it("creates an archive that tar extracts, and replaces one only on request", () => {
    const { archive, tool, at, names } = workplace();
    expect(archive("create a.tar.xz src")).toMatchObject(SUCCESS);
    tool("mkdir out && tar -xJf a.tar.xz -C out");
    expect(treeOf(at("out"))).toEqual(TREE);
    expect(archive("create a.tar.xz src/sub")).toMatchObject(failure(/a\.tar\.xz: File exists; --overwrite/));
    expect(archive("create a.tar.xz --overwrite src absent")).toMatchObject(failure(/absent: No such file/));
    expect(archive("list a.tar.xz").lines).toEqual(LISTING);
    expect(archive("create a.tar.xz --overwrite -C src --exclude sub/é.txt --follow sub link")).toMatchObject(SUCCESS);
    expect(Buffer.from(tool("tar -tf a.tar.xz; tar -xOf a.tar.xz link")).toString()).toBe("sub/\nlink\nalpha");
    expect(archive("create a.rar src")).toMatchObject(failure(/only \.tar\.xz/));
    expect(archive("create -0e a.tar.lz src/a.txt -v")).toMatchObject({ status: 0, stderr: "src/a.txt\n" });
    expect(Buffer.from(tool("xz -dc -Flzip a.tar.lz | tar -xO")).toString()).toBe("alpha");
    expect(names()).toEqual(["a.tar.lz", "a.tar.xz", "out", "src"]);
  });

  it.each([
    [".tar.xz", "tar -cJf blob src"],
    [".tar.lzma", "tar -c src | xz -Flzma > blob"],
    [".7z", "7zz a -snl a.7z src && mv a.7z blob"],
    [".7z in PPMd", "7zz a -snl -m0=PPMd a.7z src && mv a.7z blob"],
  ])("lists and extracts a %s that has another name", (_, pack) => {
    const { archive, tool, at } = workplace();
    tool(pack);
    expect(archive("list blob")).toMatchObject({ ...SUCCESS, lines: LISTING });
    expect(archive("list -v blob src/a.txt").lines).toEqual([
      expect.stringMatching(/^-rw.{7} +5 \d{4}-.* src\/a\.txt$/),
    ]);
    expect(archive("extract blob -C out")).toMatchObject(SUCCESS);
    expect(treeOf(at("out"))).toEqual(TREE);
    expect(archive("extract blob -C out")).toMatchObject(failure(/out\/src\/.*: File exists; --overwrite/));
    expect(archive("extract blob -C part --strip 1 src/sub absent")).toMatchObject(failure(/absent: Not found/));
    expect(treeOf(at("part"))).toEqual({ sub: "/", "sub/é.txt": "beta" });
    expect(archive("extract blob -C none --max-entries 2")).toMatchObject(failure(/over the --max-entries of 2/));
    expect(fs.existsSync(at("none"))).toBe(false);
  });

  it("works in a pipeline, also without WebAssembly, and with 7z", () => {
    const { archive, tool, at } = workplace();
    const { stdout } = archive("create - src");
    expect(Buffer.from(tool("tar -xJO src/a.txt", stdout)).toString()).toBe("alpha");
    expect(archive("list -", stdout).lines).toEqual(LISTING);
    expect(archive("extract - -C out", stdout, ["--jitless"]).status).toBe(0);
    expect(treeOf(at("out"))).toEqual(TREE);
    expect(archive("list -", tool("7zz a a.7z src >&2 && cat a.7z"))).toMatchObject({ ...SUCCESS, lines: LISTING });
  });

  it("names what is wrong with an archive, and leaves nothing of it", () => {
    const { archive, tool, names } = workplace();
    tool("echo text | gzip > a.tgz; tar -cJ src | head -c -9 > cut; ln -s /nowhere src/far; tar -cJf far src");
    expect(archive("extract a.tgz -C out")).toMatchObject(failure(/^xzkit-archive: a\.tgz: .*gzip/));
    expect(archive("extract cut -C out")).toMatchObject(failure(/^xzkit-archive: cut: /));
    expect(archive("list cut").status).toBe(1);
    expect(archive("list absent")).toMatchObject(failure(/absent: No such file/));
    expect(archive("extract far -C out")).toMatchObject(failure(/--keep-outside-links allows that/));
    expect(names()).toEqual(["a.tgz", "cut", "far", "src"]);
    expect(archive("extract far -C out --keep-outside-links")).toMatchObject(SUCCESS);
  });

  it("warns of a pipe that it skips, with the name escaped", () => {
    const { archive, tool, at } = workplace();
    tool(`mkfifo "src/$(printf 'p\\033')" && tar -cJf a src`);
    expect(archive("extract a -C out")).toMatchObject({ status: 2, stderr: expect.stringContaining("src/p\\u001b: ") });
    expect(treeOf(at("out"))).toEqual(TREE);
  });

  it("cleans up on SIGINT while it waits for more of the archive", async () => {
    const { start, tool, at, names } = workplace();
    fs.writeFileSync(at("src/big"), randomBytes(1 << 20));
    const packed = tool("tar -c src/big | xz -0 -T1");
    const child = start("extract - -C out");
    // A write that is still under way when the command ends would fail.
    await new Promise((resolve) => child.stdin.write(packed.subarray(0, -100_000), resolve));
    await vi.waitUntil(() => fs.existsSync(at("out")) && fs.readdirSync(at("out"), { recursive: true })[1], 30_000);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect(names()).toEqual(["src"]);
  });

  it("shows progress on a terminal, and leaves no archive on Ctrl-C", () => {
    const { tool, at, names } = workplace();
    // Sparse, and far more than can be packed before the first line of progress shows.
    fs.writeFileSync(at("src/huge"), "");
    fs.truncateSync(at("src/huge"), 2 ** 36);
    const interruptOnProgress = `
import os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
screen = b""
while b" left" not in screen: screen += os.read(terminal, 1000)
os.write(terminal, b"\\x03")
print(screen.decode(), os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
    const screen = tool(`python3 - "${process.execPath}" "${COMMAND}" create -0 a.tar.xz src`, interruptOnProgress);
    expect(Buffer.from(screen).toString()).toMatch(
      /\d\.\d % {2}.* in, .* out {2}.*\/s {2}[\d:]+ left {2}a\.tar\.xz.* -2\n$/s,
    );
    expect(names()).toEqual(["src"]);
  });
});

describe.skipIf(process.platform === "win32" || !has("tar", "7zz", "python3"))("xzkit-archive", () => {
  it("takes a password from a file, the environment or the terminal, and never shows it", () => {
    const { archive, tool, at } = workplace();
    tool("7zz a -snl -psecret -mhe a.7z src; echo secret > key; echo hunter2 > wrong");
    expect(archive("list a.7z")).toMatchObject(failure(/no password was given; give one with --password-file/));
    expect(archive("list a.7z --password-file wrong")).toMatchObject(failure(/^(?!.*hunter2).*password is wrong/));
    expect(archive("list a.7z --password-file key").lines).toEqual(LISTING);
    tool(`XZKIT_PASSWORD=secret "${process.execPath}" "${COMMAND}" extract a.7z -C one`);
    const typeOnPrompt = `
import os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
screen = b""
while b"Password: " not in screen: screen += os.read(terminal, 1000)
os.write(terminal, b"secrex\\x7ft\\r")
print((screen + os.read(terminal, 1000)).decode().strip(), os.waitpid(pid, 0)[1])`;
    const screen = tool(`python3 - "${process.execPath}" "${COMMAND}" extract a.7z -q -C two`, typeOnPrompt);
    expect([Buffer.from(screen).toString(), treeOf(at("one")), treeOf(at("two"))]).toEqual([
      "Password: 0\n",
      TREE,
      TREE,
    ]);
  });

  it("words a warning with its own flag", () => {
    const { archive, tool } = workplace();
    tool("{ tar -c src/a.txt; tar -c src/link; } > a");
    expect(archive("list a")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/which --ignore-zeros reads\n$/),
    });
    expect(archive("list -i a")).toMatchObject({ ...SUCCESS, lines: ["src/a.txt", "src/link"] });
  });
});
