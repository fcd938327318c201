import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import binaryen from "binaryen";
import ts from "typescript";
import { withExactAccesses } from "./heap-accesses.js";

const FEATURES = ["bulk-memory", "bulk-memory-opt", "sign-ext", "mutable-globals"].map((name) => `--enable-${name}`);
/** The statements in which wasm2js manages memory. Its sizes overflow at 2 GiB, and it hides a refusal to grow. */
const MEMORY_MANAGEMENT = /^(var (buffer|HEAP)|function __wasm_memory_(size|grow)\b|bufferView = )/;

/** A load or store at a constant address: its offset and the address. */
const CONSTANT_ACCESS = /\([if]\d\d\.(?:load|store)\w*(?: offset=(\d+))?(?=\s+\(i32\.const (\d+)\))/g;

/** wasm2js divides a constant address by the size of the access, unless it is told that the address is unaligned. */
function withUnalignedConstantsMarked(binary: Uint8Array): string {
  const module = binaryen.readBinary(binary);
  const text = module.emitText();
  module.dispose();
  return text.replace(CONSTANT_ACCESS, (access, offset = 0, address) => {
    const size = /(load|store)16/.test(access) ? 2 : 4;
    return (Number(offset) + Number(address)) % size === 0 ? access : `${access} align=1`;
  });
}

/** The command optimises the JavaScript, which Binaryen's `emitAsmjs` does not. */
async function runWasm2js(binary: Uint8Array): Promise<string> {
  const command = createRequire(import.meta.url).resolve("binaryen/bin/wasm2js");
  const folder = await mkdtemp(join(tmpdir(), "xzkit-"));
  try {
    const input = join(folder, "kernel.wat");
    await writeFile(input, withUnalignedConstantsMarked(binary));
    // Binaryen is itself WebAssembly, and optimising it would take twice as long as this run.
    const args = ["--liftoff-only", command, input, "-O", ...FEATURES];
    return (await promisify(execFile)(process.execPath, args, { maxBuffer: Infinity })).stdout;
  } finally {
    await rm(folder, { recursive: true });
  }
}

function exportedFunctions({ expression }: ts.ReturnStatement): string[] {
  const { properties } = expression as ts.ObjectLiteralExpression;
  return properties.map((property) => property.getText()).filter((text) => !text.startsWith('"memory"'));
}

/** Turns a kernel without SIMD into a module whose `instantiate(createMemory)` gives the exports of a new instance. */
export async function translateToJavaScript(binary: Uint8Array): Promise<string> {
  const source = ts.createSourceFile("kernel.js", await runWasm2js(binary), ts.ScriptTarget.Latest, true);
  const body = source.statements.filter(ts.isFunctionDeclaration).find(({ name }) => name?.text === "asmFunc")?.body;
  const result = body?.statements.find(ts.isReturnStatement);
  if (!body || !result) throw new Error("The output of wasm2js has an unknown form");

  const code = body.statements
    .filter((statement) => statement !== result && !MEMORY_MANAGEMENT.test(statement.getText()))
    .map(withExactAccesses)
    .join("\n");
  const leftover = code.match(/\b(HEAP|__wasm_memory_|wasm2js_(?!memory_copy|memory_fill|i32))\w+/);
  if (leftover) throw new Error(`The kernel uses ${leftover[0]}, which has no translation`);

  return `export function instantiate(createMemory) {
var bytes, view;
var memory = createMemory((buffer) => { bytes = new Uint8Array(buffer); view = new DataView(buffer); });
function wasm2js_memory_copy(to, from, size) { bytes.copyWithin(to >>> 0, from >>> 0, (from >>> 0) + (size >>> 0)); }
function wasm2js_memory_fill(to, value, size) { bytes.fill(value, to >>> 0, (to >>> 0) + (size >>> 0)); }
${code}
return { memory, ${exportedFunctions(result).join(", ")} };
}
`;
}
