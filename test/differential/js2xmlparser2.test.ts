import fc from "fast-check";
import original from "js2xmlparser2";
import { expect, test } from "vitest";
import js2xmlparser from "../../src/compat/js2xmlparser2/index.js";
import { keyed, RUNS, scalar, some } from "./writer-values.js";

const leaf = fc.oneof(
  scalar,
  fc.constantFrom(null, undefined, new Date(0), /x/, () => "<called>"),
);

function data(attributes) {
  return fc.letrec((tie) => ({
    object: fc
      .tuple(attributes, fc.oneof(keyed(tie("value")), some({ "#": leaf }), some({ ">": tie("ordered") })))
      .map(([first, rest]) => ({ ...first, ...rest })),
    ordered: fc.array(keyed(tie("value"), 2), { maxLength: 2 }),
    value: fc.oneof({ maxDepth: 3 }, leaf, tie("object"), fc.array(tie("value"), { maxLength: 2 })),
  })).object;
}

const options = some({
  callFunctions: fc.boolean(),
  convertMap: some({
    "[object Date]": fc.constant((date) => date.getTime()),
    "*": fc.constant((value) => `(${value})`),
  }),
  wrapArray: some({ enabled: fc.boolean(), elementName: fc.constant("entry") }),
  declaration: some({ include: fc.boolean(), encoding: fc.constantFrom(null, "ISO-8859-1") }),
  prettyPrinting: some({ enabled: fc.boolean(), indentString: fc.constantFrom("", "  ") }),
});

// The original puts attribute values in CDATA too, so that option is compared without attributes.
test.each([
  [false, data(some({ "@": keyed(leaf) }))],
  [true, data(fc.constant({}))],
])("objects and their JSON, useCDATA %s", (useCDATA, values) => {
  fc.assert(
    fc.property(values, options, (value, others) => {
      for (const input of [value, JSON.stringify(value)]) {
        expect(js2xmlparser("r", input, { ...others, useCDATA })).toBe(
          original("r", input, { ...others, useCDATA }),
        );
      }
    }),
    RUNS,
  );
});
