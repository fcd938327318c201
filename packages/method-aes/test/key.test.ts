import { expect, it } from "vitest";
import { keyFor } from "../src/key.js";
import { findWebCrypto } from "../src/web-crypto.js";

it("takes on 2^28 rounds for the keys of one archive, and counts each key once", async () => {
  // A key that is admitted asks for the password, and this one spares the test the hashing.
  const newArchive = () => ({ password: () => Promise.reject(new Error("admitted")) });
  const key = (context, salt, power = 24) =>
    keyFor({ power, salt: Uint8Array.of(salt), iv: new Uint8Array(16) }, context, findWebCrypto);
  const context = newArchive();
  for (let count = 0; count < 32; count++) await expect(key(context, count % 16)).rejects.toThrow("admitted");
  await expect(key(context, 16, 0)).rejects.toMatchObject({
    code: "UNSUPPORTED",
    message: expect.stringContaining("2^28 rounds"),
  });
  await expect(key(newArchive(), 16)).rejects.toThrow("admitted");
});
