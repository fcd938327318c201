import { openSync, readFileSync, writeSync } from "node:fs";
import { isatty, ReadStream } from "node:tty";
import { describeFailure } from "../failures.js";
import { PASSWORD_ADVICE, PASSWORD_VARIABLE, type Settings } from "./settings.js";

const INTERRUPT = "\x03";
const ENDS = "\r\n\x04";
const ERASERS = "\b\x7f";

/** The terminal itself, since standard input may hold the archive. */
function openTerminal(): number | undefined {
  if (!isatty(2)) return undefined;
  try {
    return openSync(process.platform === "win32" ? "\\\\.\\CONIN$" : "/dev/tty", "r+");
  } catch {
    return undefined;
  }
}

async function readHidden(terminal: ReadStream): Promise<string | undefined> {
  const typed: string[] = [];
  for await (const text of terminal.setEncoding("utf8").iterator({ destroyOnReturn: false })) {
    for (const char of text as string) {
      if (char === INTERRUPT) return void process.kill(process.pid, "SIGINT");
      if (ENDS.includes(char)) return typed.join("");
      if (ERASERS.includes(char)) typed.pop();
      else typed.push(char);
    }
  }
  return undefined;
}

async function prompt(question = "Password"): Promise<string | undefined> {
  const descriptor = openTerminal();
  if (descriptor === undefined) return undefined;
  const terminal = new ReadStream(descriptor).setRawMode(true);
  try {
    writeSync(2, `${question}: `);
    return await readHidden(terminal);
  } finally {
    terminal.setRawMode(false).destroy();
    writeSync(2, "\n");
  }
}

/** Windows saves text behind a byte order mark, which must not become part of a password that is later typed. */
function firstLineOf(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  const [line = ""] = new TextDecoder(encoding).decode(bytes).split(/[\r\n]/);
  if (/[\0\ufffd]/.test(line)) throw new Error("It is neither UTF-8 nor UTF-16 with a byte order mark");
  return line;
}

/** The error leaves out the file's name, which is the password itself after `--password=SECRET`. */
function readPasswordFile(path: string): string {
  try {
    return firstLineOf(readFileSync(path));
  } catch (error) {
    throw new Error(`The file that --password-file names cannot be read: ${describeFailure(error)}`);
  }
}

/** From a file, the environment or the terminal. Never from an argument, which other users can see. */
export async function findPassword({ passwordFile }: Pick<Settings, "passwordFile">): Promise<string | undefined> {
  if (passwordFile !== undefined) return readPasswordFile(passwordFile);
  return process.env[PASSWORD_VARIABLE] ?? prompt();
}

export function hasPassword({ passwordFile }: Pick<Settings, "passwordFile">): boolean {
  return passwordFile !== undefined || Boolean(process.env[PASSWORD_VARIABLE]);
}

/** One that is typed is asked for twice, since a slip would lock the files away. */
export async function findNewPassword(settings: Pick<Settings, "passwordFile">): Promise<string> {
  const password = hasPassword(settings) ? await findPassword(settings) : await prompt();
  if (!password) throw new Error(`No password was given; ${PASSWORD_ADVICE}`);
  if (!hasPassword(settings) && password !== (await prompt("The same again"))) throw new Error("The passwords differ");
  return password;
}
