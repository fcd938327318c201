import ts from "typescript";

/** The typed arrays of wasm2js: the name of their type in DataView's methods, and the log2 of an element's size. */
const HEAPS = new Map([
  ["HEAP8", { type: "Int8", shift: 0 }],
  ["HEAPU8", { type: "Uint8", shift: 0 }],
  ["HEAP16", { type: "Int16", shift: 1 }],
  ["HEAPU16", { type: "Uint16", shift: 1 }],
  ["HEAP32", { type: "Int32", shift: 2 }],
  ["HEAPU32", { type: "Uint32", shift: 2 }],
  ["HEAPF32", { type: "Float32", shift: 2 }],
  ["HEAPF64", { type: "Float64", shift: 3 }],
]);

function isOperation(node: ts.Node, operator: ts.SyntaxKind): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === operator;
}

function addressOf(index: ts.Expression, shift: number): string {
  // wasm2js has divided a constant address already, and has split the unaligned ones into bytes.
  if (ts.isNumericLiteral(index)) return String(Number(index.text) * 2 ** shift);
  const operator = shift === 0 ? ts.SyntaxKind.BarToken : ts.SyntaxKind.GreaterThanGreaterThanToken;
  const isScaled = isOperation(index, operator) && index.right.getText() === String(shift);
  if (!isScaled && shift > 0) throw new Error(`The index ${index.getText()} has an unknown form`);
  return `(${withExactAccesses(isScaled ? index.left : index)}) >>> 0`;
}

function accessOf(node: ts.Node): { type: string; address: string } | undefined {
  if (!ts.isElementAccessExpression(node)) return undefined;
  const heap = HEAPS.get(node.expression.getText());
  return heap && { type: heap.type, address: addressOf(node.argumentExpression, heap.shift) };
}

function rewrite(node: ts.Node): string | undefined {
  if (isOperation(node, ts.SyntaxKind.EqualsToken)) {
    const store = accessOf(node.left);
    if (!store) return undefined;
    const value = withExactAccesses(node.right);
    if (store.type.endsWith("8")) return `bytes[${store.address}] = ${value}`;
    return `view.set${store.type}(${store.address}, ${value}, true)`;
  }
  const load = accessOf(node);
  return load && (load.type === "Uint8" ? `bytes[${load.address}]` : `view.get${load.type}(${load.address}, true)`);
}

/**
 * The text of `node`, with its loads and stores made through `bytes` and the DataView `view`.
 *
 * wasm2js writes `HEAP32[address >> 2]`, which rounds an unaligned address down, turns one over 2 GiB negative and
 * follows the machine's byte order. WebAssembly does none of these.
 */
export function withExactAccesses(node: ts.Node): string {
  const rewritten = rewrite(node);
  if (rewritten) return rewritten;
  const { text } = node.getSourceFile();
  let result = "";
  let at = node.getStart();
  node.forEachChild((child) => {
    result += text.slice(at, child.getStart()) + withExactAccesses(child);
    at = child.end;
  });
  return result + text.slice(at, node.end);
}
