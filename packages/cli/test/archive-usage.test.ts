import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { has } from "../../../test/support/tools.js";
import { failure, SUCCESS, workplace } from "./archive-support.js";

describe.skipIf(process.platform === "win32" || !has("tar", "xz"))("xzkit-archive", () => {
  it("writes .tlz as .tar.lzma, as tar does", () => {
    const { archive, tool } = workplace();
    expect(archive("create a.tlz src/a.txt")).toMatchObject(SUCCESS);
    expect(Buffer.from(tool("xz -dc -Flzma a.tlz | tar -xO")).toString()).toBe("alpha");
  });

  it.skipIf(!has("zstd"))("writes .tar.zst", () => {
    const { archive, tool } = workplace();
    expect(archive("create a.tar.zst src")).toMatchObject({ status: 0 });
    expect(String(Buffer.from(tool("zstd -dc a.tar.zst | tar -xO src/a.txt")))).toBe("alpha");
  });

  it("says how to take an archive from a server", () => {
    expect(workplace().archive("list http://127.0.0.1/a.7z")).toMatchObject(
      failure(/not fetched by its URL; pipe it in/),
    );
  });

  it("says how to unpack a compressed file that is no archive", () => {
    const { archive, tool } = workplace();
    tool("xz -c src/a.txt > a.xz");
    expect(archive("extract a.xz")).toMatchObject(failure(/not an archive.*is for xzkit -d\n/));
  });

  it("lists a name that is not UTF-8", () => {
    const { archive, tool } = workplace();
    tool(`name=$(printf 'caf\\351'); touch "$name"; tar -cf a "$name"`);
    expect(archive("list a")).toMatchObject({ status: 0, stderr: "", lines: [expect.stringMatching(/^caf./)] });
  });

  it("takes a name with wildcards both as it is and as a pattern", () => {
    const { archive, at } = workplace();
    fs.writeFileSync(at("src/[id]"), "");
    expect(archive("create a src --exclude src/[id] --exclude absent")).toMatchObject(SUCCESS);
    expect(archive("list a src/*").lines).toEqual(["src/a.txt", "src/link", "src/sub/", "src/sub/é.txt"]);
    expect(archive("list a src/*.md")).toMatchObject(failure(/Not found in the archive/));
  });

  it.skipIf(!has("7zz")).each([
    ["UTF-8 with a byte order mark", Buffer.from("\ufeffsecret\r\n")],
    ["UTF-16LE", Buffer.from("\ufeffsecret\r\n", "utf16le")],
    ["UTF-16BE", Buffer.from("\ufeffsecret\n", "utf16le").swap16()],
  ])("encrypts with the password that a file in %s shows", (_, bytes) => {
    const { archive, tool, at } = workplace();
    fs.writeFileSync(at("key"), bytes);
    expect(archive("create a.7z src/a.txt --password-file key")).toMatchObject(SUCCESS);
    expect(Buffer.from(tool("7zz e -so -psecret a.7z")).toString()).toBe("alpha");
  });

  it.each(["latin1", "utf16le"])("refuses a password file in %s, which nothing marks", (encoding) => {
    const { archive, at } = workplace();
    fs.writeFileSync(at("key"), "caf\u00e9", encoding);
    expect(archive("create a.7z src --password-file key")).toMatchObject(failure(/neither UTF-8 nor UTF-16/));
    expect(fs.existsSync(at("a.7z"))).toBe(false);
  });

  it("refuses to encrypt tar before it asks for a password", () => {
    const { archive, at } = workplace();
    fs.writeFileSync(at("key"), "secret");
    for (const name of ["a.tar.xz", "a.tzst", "a"])
      expect(archive(`create ${name} src --encrypt`)).toMatchObject(failure(/tar has no encryption/));
    expect(archive("create a.tar.7z src --encrypt --password-file key")).toMatchObject(SUCCESS);
  });

  it.each(["--password=Qwz", "--pass Qwz", "-pQwz"])("shows nothing of the password in %s", (words) => {
    const outcome = workplace().archive(`create a.7z src ${words}`);
    expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining("--password-file") });
    expect(outcome.stderr).not.toContain("Q");
  });

  it.skipIf(process.platform !== "linux")("fails where no folder can be made, and leaves none behind", () => {
    const { archive, at } = workplace();
    expect(archive("create a src")).toMatchObject(SUCCESS);
    expect(archive("extract a -C /proc/absent/out")).toMatchObject(failure(/absent: No such file or directory/));
    expect(archive(`extract a -C new/deeper/${"n".repeat(300)}`)).toMatchObject(failure(/too long/));
    expect(fs.existsSync(at("new"))).toBe(false);
  });

  it("explains a device among the files, and a file in the place of the folder", () => {
    const { archive } = workplace();
    expect(archive("create a /dev/null")).toMatchObject(failure(/is a device, .* with --exclude\n$/));
    expect(archive("create a src")).toMatchObject(SUCCESS);
    expect(archive("extract a -C src/a.txt")).toMatchObject(failure(/a\.txt: Not a directory/));
  });
});
