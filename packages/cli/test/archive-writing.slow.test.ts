import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { randomBytes } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { COMMAND, failure, SUCCESS, workplace } from "./archive-support.js";

const text = (bytes) => Buffer.from(bytes).toString();
const OURS = `"${process.execPath}" "${COMMAND}"`;

describe.skipIf(process.platform === "win32" || !has("7zz"))("xzkit-archive", () => {
  it.each(["a.7z", "a.zip"])("creates, changes and tests %s", (name) => {
    const { archive, tool, at } = workplace();
    expect(archive(`add ${name} src`)).toMatchObject(SUCCESS);
    fs.writeFileSync(at("src/a.txt"), "changed");
    expect(archive(`add ${name} src/a.txt`)).toMatchObject(SUCCESS);
    expect(archive(`delete ${name} src/link absent`)).toMatchObject(failure(/absent: Not found/));
    expect(archive(`delete ${name} src/l* */sub`)).toMatchObject(SUCCESS);
    expect(archive(`test ${name}`)).toMatchObject(SUCCESS);
    expect(text(tool(`7zz x -so ${name}`))).toBe("changed");
    fs.writeFileSync(at(name), fs.readFileSync(at(name), "latin1").replace("changed", "damaged"), "latin1");
    expect(archive(`test ${name}`)).toMatchObject(failure(/CRC does not match/));
  });

  it("takes 7-Zip's switches, volumes and a password, and lists what 7-Zip lists", () => {
    const { archive, tool, at } = workplace();
    fs.writeFileSync(at("key"), "secret\n");
    expect(
      archive("create a src --format 7z -m0=PPMd:o=5:mem=1m -mhe=off --volume-size 100 --password-file key"),
    ).toMatchObject(SUCCESS);
    const theirs = text(tool("7zz t -psecret a.001; 7zz l -slt a.001"));
    expect(theirs).toContain("PPMD:o5:mem20 7zAES");
    const ours = JSON.parse(archive("list --json a.001").stdout).find(({ name }) => name === "src/a.txt");
    const packedSize = Number(/Path = src\/a.txt\nSize = 5\nPacked Size = (\d+)/.exec(theirs)[1]);
    expect(ours).toMatchObject({ type: "file", size: 5, packedSize, method: "PPMd+AES", isEncrypted: true });
    expect(archive("list -l a.001 src/a.txt").lines[0]).toMatch(new RegExp(` ${packedSize} PPMd\\+AES +src/a.txt$`));
    expect(archive("create b.7z src --encrypt")).toMatchObject(failure(/No password was given/));
    expect(archive("create b.tar src --password-file key")).toMatchObject(failure(/password/));
    tool(`XZKIT_PASSWORD=other ${OURS} create c.zip src; 7zz t -pother c.zip && ! 7zz t -pwrong c.zip`);
  });

  it("extracts to standard output, and flat unless two files would be one", () => {
    const { archive, at } = workplace();
    fs.writeFileSync(at("src/sub/a.txt"), "rival");
    archive("create a.7z src");
    expect(text(archive("extract -O a.7z *.txt").stdout)).toBe("alpharivalbeta");
    expect(archive("extract --flat a.7z -C out *.txt")).toMatchObject(failure(/would be one file/));
    expect(archive("extract --flat a.7z -C out src/sub")).toMatchObject(SUCCESS);
    expect(fs.readdirSync(at("out")).sort()).toEqual(["a.txt", "é.txt"]);
  });

  it("writes the same bytes with SOURCE_DATE_EPOCH, whatever the files' times and the zone", () => {
    const { tool } = workplace();
    const create = (zone, name) => `TZ=${zone} SOURCE_DATE_EPOCH=1000000000 ${OURS} create ${name} src`;
    tool(
      `${create("UTC", "a.zip")} && touch -t 200001010000 src/a.txt && ${create("Asia/Tokyo", "b.zip")} && cmp a.zip b.zip`,
    );
  });

  it("keeps the old archive when the new one cannot be written in full", () => {
    const { archive, tool, at, names } = workplace();
    archive("create a.7z src");
    const before = fs.readFileSync(at("a.7z"));
    fs.writeFileSync(at("src/noise"), randomBytes(200_000));
    expect(text(tool(`ulimit -f 50; ${OURS} add a.7z src/noise 2>&1; echo $?`))).toMatch(/too large.*\n1\n$/i);
    expect([names(), fs.readFileSync(at("a.7z"))]).toEqual([["a.7z", "src"], before]);
  });
});

describe.skipIf(process.platform === "win32" || !has("7zz", "python3"))("a new password that is typed", () => {
  // Types each answer at a prompt of a terminal, and prints the screen and the command's status.
  const TYPIST = `
import json, os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[2], sys.argv[2:])
screen = b""
for prompt, answer in zip([b"Password: ", b"again: "], json.loads(sys.argv[1])):
    while prompt not in screen: screen += os.read(terminal, 1000)
    os.write(terminal, answer.encode())
try:
    while piece := os.read(terminal, 1000): screen += piece
except OSError: pass
print(json.dumps([screen.decode(), os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])]))`;

  function typing(name, ...answers) {
    const place = workplace();
    const line = `python3 - '${JSON.stringify(answers)}' ${OURS} create -q --encrypt ${name} src`;
    const [screen, status] = JSON.parse(text(place.tool(line, TYPIST)));
    return { ...place, screen, status };
  }

  it.each([
    ["a.7z", "sécret"],
    ["a.zip", "secret"],
  ])("is asked for twice without an echo, and 7-Zip opens %s with it", (name, password) => {
    const { screen, status, tool } = typing(name, `${password}\r`, `${password}x\x7f\r`);
    expect([screen, status]).toEqual(["Password: \r\nThe same again: \r\n", 0]);
    expect(text(tool(`7zz x -so -p${password} ${name} src/a.txt`))).toBe("alpha");
    expect(() => tool(`7zz t -pother ${name}`)).toThrow(/password/);
  });

  it.each([
    [["secret\r", "secrat\r"], 1, /passwords differ/],
    [["\r"], 1, /No password was given/],
    [["secr\x03"], -2, /^Password: \s*$/],
  ])("makes no archive after %j", (answers, expected, words) => {
    const { screen, status, names } = typing("a.7z", ...answers);
    expect([screen, status, names()]).toEqual([expect.stringMatching(words), expected, ["src"]]);
    expect(screen).not.toContain("secr");
  });
});
