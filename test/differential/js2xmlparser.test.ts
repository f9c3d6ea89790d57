import fc from "fast-check";
import original from "js2xmlparser";
import { expect, test } from "vitest";
import xmlcreate from "xmlcreate";
import ours from "../../src/compat/js2xmlparser/index.js";
import { keyed, name, RUNS, scalar, some } from "./writer-values.js";

const leaf = fc.oneof(scalar, fc.constantFrom(null, undefined, new Date(0)));
const head = some({ "=": name, "@": keyed(leaf) });
const merged = (...parts) => fc.tuple(...parts).map((objects) => Object.assign({}, ...objects));

function data(mixed: boolean) {
  return fc.letrec((tie) => ({
    object: mixed
      ? merged(
          head,
          some({ "#": leaf }),
          keyed(tie("value")),
          some({ "#2": leaf.filter((each) => each !== ">") }),
        )
      : merged(head, fc.oneof(keyed(tie("value")), some({ "#": leaf }))),
    list: fc.array(tie("value"), { maxLength: 2 }),
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      tie("object"),
      tie("object").map((object) => new Map(Object.entries(object))),
      tie("list"),
      tie("list").map((items) => new Set(items)),
    ),
  })).value;
}

const common = {
  useSelfClosingTagIfEmpty: fc.boolean(),
  declaration: some({
    include: fc.boolean(),
    encoding: fc.constant("UTF-16"),
    standalone: fc.constant("no"),
  }),
  dtd: fc.constantFrom(
    {},
    { include: true, name: "r" },
    { include: true, name: "r", sysId: "s", pubId: "p" },
  ),
  wrapHandlers: some({
    a: fc.constant(() => "one"),
    b: fc.constant(() => null),
    "*": fc.constant((key) => `${key}s`),
  }),
};

// Each library has an `Absent` of its own.
const handlers = ({ Absent }) => ({
  "[object Null]": () => Absent.instance,
  "[object Boolean]": (each) => +each,
});

function agree(values, options) {
  fc.assert(
    fc.property(values, options, fc.boolean(), (value, settings, handled) => {
      const write = (library) =>
        library.parse("r", value, { ...settings, typeHandlers: handled ? handlers(library) : {} });
      expect(write(ours)).toBe(write(original));
    }),
    RUNS,
  );
}

test("indented data", () => {
  const format = some({
    doubleQuotes: fc.boolean(),
    indent: fc.constantFrom("", "\t"),
    newline: fc.constant("\r\n"),
  });
  agree(data(false), some({ ...common, format }));
});

// The original indents around CDATA and in mixed content, which changes the text.
test("mixed content and CDATA, not indented", () => {
  const cdata = some({ cdataInvalidChars: fc.boolean(), cdataKeys: fc.subarray(["a", "item", "*"]) });
  agree(data(true), merged(some(common), cdata, fc.constant({ format: { pretty: false } })));
});

test("replaceInvalidChars", () => {
  const value = { "1 a": "\0\uFFFF", "@": { "-": "\x01" }, "b\uD800": "\uDC00" };
  expect(ours.parse("?", value, { replaceInvalidChars: true })).toBe(
    original.parse("?", value, { replaceInvalidChars: true }),
  );
});

test("parseToExistingElement, on an element of the original xmlcreate", () => {
  fc.assert(
    fc.property(data(true), (value) => {
      const [first, second] = [ours, original].map((library) => {
        const element = xmlcreate.document().element({ name: "r" });
        library.parseToExistingElement(element, value);
        return element.toString();
      });
      expect(first).toBe(second);
    }),
    RUNS,
  );
});
