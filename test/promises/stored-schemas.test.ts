// Programs ship schemas that an earlier release compiled. stored-schemas.json has one for each version of the format:
// add to it, and never change what it holds.
import { expect, test } from "vitest";
import { decode, encode, schemaModule } from "../../src/schema/index.js";
import stored from "./stored-schemas.json";

test.each(stored)(
  "a schema of version $schema.version reads and writes as it did",
  ({ schema, xml, value, written }) => {
    expect(decode(schema, xml)).toEqual(value);
    expect(encode(schema, value)).toBe(written);
    expect(schemaModule(schema)).toContain("export interface Amount<");
  },
);
