import fc from "fast-check";
import { expect, test } from "vitest";
import { pack, unpack } from "../src/wasm/packed.js";

test("any bytes come back from their packed text, which is printable ASCII", () => {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const property = fc.property(fc.uint8Array({ maxLength: 2000, size: "max" }), (bytes) => {
    const packed = pack(bytes);
    expect(packed.join("")).toMatch(/^[#-~]*$/);
    expect(Buffer.compare(unpack(packed), bytes)).toBe(0);
  });
  fc.assert(property, { seed: 1, numRuns: 50, examples: [[everyByte], [new Uint8Array()]] });
});
