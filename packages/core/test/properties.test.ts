import { decodeProperties, encodeProperties, linkFromProperties } from "@xzkit/core";
import { expect, it } from "vitest";
import { errorOf } from "../../../test/support/coding.js";
import { add, bytes, toyRegistry } from "./toys.js";

const registry = toyRegistry();

it("stores checked options, defaults included, and reads them back", () => {
  expect(encodeProperties({ id: "add" }, { registry })).toEqual(bytes(1));
  expect(encodeProperties({ id: "swap" }, { registry })).toEqual(bytes());
  expect(decodeProperties("add", bytes(9).buffer, { registry })).toEqual({ id: add.id, amount: 9 });
  expect(errorOf(() => encodeProperties({ id: "add", amount: -1 }, { registry })).code).toBe("OPTIONS");
});

it.each([
  ["add", [101], "add.amount: expected at most 100, got 101"],
  ["add", [], "expected one byte"],
  ["swap", [0, 0], "expected none, got 2 bytes"],
])("refuses %s with the properties %j", (id, stored, reason) => {
  expect(errorOf(() => decodeProperties(id, bytes(...stored), { registry }))).toMatchObject({
    code: "UNSUPPORTED",
    message: `The properties of the filter ${id} are not supported: ${reason}`,
  });
});

it("names the ID that a file uses and the registry lacks", () => {
  expect(errorOf(() => linkFromProperties(registry, 0x3f1a2b3c4d5e0001n, bytes()))).toMatchObject({
    code: "UNSUPPORTED",
    message: "Filter 0x3f1a2b3c4d5e0001 is not registered: import its package and pass it to registerFilter()",
  });
});
