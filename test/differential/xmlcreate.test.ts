import fc from "fast-check";
import { expect, test } from "vitest";
import version2 from "xmlcreate";
import version1 from "xmlcreate1";
import ours from "../../src/compat/xmlcreate/index.js";
import { keyed, name, RUNS, some, text } from "./writer-values.js";

/** A call, as a method and the options of version 2, with the calls on its result. */
const call = (method, options, calls = fc.constant([])) =>
  fc.tuple(fc.constant(method), fc.record(options), calls);
const few = (...choices) => fc.array(fc.oneof(...choices), { maxLength: 3 });

const filled = text.filter((each) => each !== "");
const references = [
  call("charRef", { char: fc.constantFrom("<", "é", "🌲"), hex: fc.boolean() }),
  call("entityRef", { name: fc.constantFrom("amp", "nbsp") }),
];
const markup = [
  call("comment", { charData: filled }),
  call("procInst", { target: fc.constant("go"), content: fc.option(text, { nil: undefined }) }),
];
const inline = [call("charData", { charData: text }), ...references];
const cdata = call("cdata", { charData: text.filter((each) => !each.includes("]]>")) });
const attributes = keyed(few(call("text", { charData: text }), ...references)).map((values) =>
  Object.entries(values).map(([name, calls]) => ["attribute", { name }, calls]),
);

function elements(mixed: boolean) {
  return fc.letrec((tie) => ({
    content: fc
      .tuple(
        attributes,
        mixed
          ? few(...inline, cdata, ...markup, tie("element"))
          : fc.oneof({ maxDepth: 3 }, few(...inline), few(...markup, tie("element"), tie("element"))),
      )
      .map((parts) => parts.flat()),
    element: call("element", { name, useSelfClosingTagIfEmpty: fc.boolean() }, tie("content")),
  })).content;
}

const declarations = few(
  call("attlist", { charData: fc.constant("r k CDATA #IMPLIED") }),
  call("element", { charData: fc.constant("r ANY") }),
  call("entity", { charData: fc.constant("e 'v'") }),
  call("notation", { charData: fc.constant("n SYSTEM 'n'") }),
  call("paramEntityRef", { name: fc.constant("p") }),
  ...markup,
);
const prolog = fc
  .tuple(
    fc.option(
      some({ version: fc.constant("1.1"), encoding: fc.constant("UTF-16"), standalone: fc.constant("no") }),
    ),
    fc.option(
      call("dtd", { name, sysId: fc.constant("s"), pubId: fc.constantFrom(undefined, "p") }, declarations),
    ),
  )
  .map(([decl, dtd]) => [decl && ["decl", decl, []], dtd].filter(Boolean));

function positional(method, options) {
  if (method === "decl") return [options];
  if (method === "attribute") return [options.name, ""];
  const { useSelfClosingTagIfEmpty: _, ...values } = options;
  return Object.values(values);
}

/** Makes the calls, and returns every node that they made. */
function run(node, calls, isVersion1) {
  return calls.flatMap(([method, options, inner]) => {
    const child = node[method](...(isVersion1 ? positional(method, options) : [options]));
    expect(child.up()).toBe(node);
    return [child, ...run(child, inner, isVersion1)];
  });
}

function build(library, isVersion1, [before, content, after]) {
  const document = isVersion1 ? library.document("r") : library.document();
  const nodes = run(document, before, isVersion1);
  const root = isVersion1 ? document.root() : document.element({ name: "r" });
  return [document, ...nodes, root, ...run(root, content, isVersion1), ...run(document, after, isVersion1)];
}

const pretty = some({
  doubleQuotes: fc.boolean(),
  indent: fc.constantFrom("", "\t"),
  newline: fc.constant("\r\n"),
});
const flat = fc.record({ doubleQuotes: fc.boolean(), pretty: fc.constant(false) });

// The originals indent around CDATA and in mixed content, which changes the text.
test.each([
  ["2, indented", version2, false, pretty],
  ["2, mixed content", version2, true, flat],
  ["1, indented", version1, false, pretty],
  ["1, mixed content", version1, true, flat],
])("version %s: every node's text", (_, original, mixed, formats) => {
  fc.assert(
    fc.property(fc.tuple(prolog, elements(mixed), few(...markup)), formats, (calls, format) => {
      const texts = (library) =>
        build(library, original === version1, calls)
          // On its own, an attribute's text is written as content, where "]]>" must be escaped.
          .filter((node) => !(node instanceof library.XmlAttributeText))
          .map((node) => node.toString(format));
      expect(texts(ours)).toEqual(texts(original));
    }),
    RUNS,
  );
});

test("version 1: edits to a tree", () => {
  const edit = fc.tuple(
    fc.constantFrom("element", "comment", "remove", "move", "drop", "next", "prev"),
    fc.nat(9),
    fc.nat(3),
  );
  function replay(library, edits) {
    const root = library.document("r").root();
    const nodes = [root];
    const results = edits.map(([action, pick, index], step) => {
      const node = nodes[pick % nodes.length];
      try {
        if (action === "element" || action === "comment") return nodes.push(node[action](`n${step}`, index));
        if (action === "move") return node === root || String(root.insertChild(node, index));
        return String(action === "drop" ? node.removeChildAtIndex(index) : node[action]());
      } catch (error) {
        return error instanceof RangeError ? "out of range" : "refused";
      }
    });
    return [...results, ...nodes.map((node) => String(node.top()))];
  }
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 30, size: "max" }), (edits) => {
      expect(replay(ours, edits)).toEqual(replay(version1, edits));
    }),
    RUNS,
  );
});
