import { describe, expect, test } from "vitest";
import { toXml } from "../../src/index.js";
import { hasSharedData, readShared } from "../support/shared-data.js";
import { element, lossless, node, refusal } from "./support.js";

const asLossless = (value, options = {}) => toXml(value, { shape: "lossless", ...options });
const comment = (value) => ({ type: "comment", value });
const reference = (name) => ({ type: "reference", name });
const doctype = (parts) => ({ type: "doctype", name: "r", ...parts });
const UTF8 = '<?xml version="1.0" encoding="UTF-8"?>';

test.skipIf(!hasSharedData)("the reported writing cases", () => {
  const cases = JSON.parse(readShared("cases.json").toString()).filter((each) => !("xml" in each));
  expect(cases.length).toBeGreaterThan(0);
  for (const { value, options, written, error } of cases) {
    if (error) expect(refusal(() => toXml(value, options)).message).toContain(error.mentions);
    else expect(toXml(value, options)).toBe(written);
  }
});

describe("ordered and microxml", () => {
  test("keep order, and the whitespace that a reader would normalise", () => {
    const xml = '<r k="a&#9;b&#10;c&#13;"><a>1</a><b/>x&#13;\n]]&gt;<a/></r>';
    const k = "a\tb\nc\r";
    expect(toXml(element("r", { k }, element("a", {}, "1"), element("b"), "x\r\n]]>", element("a")))).toBe(
      xml,
    );
    const micro = ["r", { k }, [["a", {}, ["1"]], ["b", {}, []], "x\r\n]]>", ["a"]]];
    expect(toXml(micro, { shape: "microxml" })).toBe(xml);
  });

  test("ignore uri and position, and take scalars and Maps", () => {
    const value = { ...element("r", new Map([["n", 1]]), 0, null, false), uri: "urn:x", position: {} };
    expect(toXml(value)).toBe('<r n="1">0false</r>');
  });

  test("write own keys only, whatever they are called", () => {
    expect(toXml(element("constructor", JSON.parse('{"__proto__":"a","constructor":"b"}')))).toBe(
      '<constructor __proto__="a" constructor="b"/>',
    );
    expect(toXml(element("r", Object.create({ inherited: "x" })))).toBe("<r/>");
  });

  test.each([
    [{ r: "x" }, "ordered", 'shape: "compact"'],
    [{ name: "Ada", age: 36 }, "ordered", 'shape: "compact"'],
    ["<r/>", "ordered", 'shape: "compact"'],
    [null, "ordered", 'shape: "compact"'],
    [lossless(node("r")), "ordered", 'shape: "lossless"'],
    [node("r", {}, comment("c")), "ordered", 'shape: "lossless"'],
    [lossless(node("r")), "microxml", 'shape: "lossless"'],
    [lossless(node("r")), "compact", 'shape: "lossless"'],
    [["r", {}, []], "ordered", 'shape: "microxml"'],
    [element("r"), "lossless", 'shape: "ordered"'],
    [element("r", {}, "x"), "compact", 'shape: "ordered"'],
    [[element("r")], "ordered", 'option "root"'],
  ])("%j given as %s is told to use %s", (value, shape, advice) => {
    const { message } = refusal(() => toXml(value, { shape }));
    expect(message).toContain(advice);
    expect(message.match(/shape: /g)?.length ?? 1).toBe(1);
  });

  test("put one node or many inside root", () => {
    expect(toXml([element("a"), "x"], { root: "r" })).toBe("<r><a/>x</r>");
    expect(toXml(["a", {}, []], { shape: "microxml", root: "r" })).toBe("<r><a/></r>");
    expect(toXml([["a", {}, []], ["b"]], { shape: "microxml", root: "r" })).toBe("<r><a/><b/></r>");
    expect(asLossless(lossless({ type: "declaration" }, "\n", node("a")), { root: "r" })).toBe("<r><a/></r>");
  });

  test("name the key path of a bad value", () => {
    const path = (value, shape) => refusal(() => toXml(value, { shape })).path;
    expect(path(element("r", {}, "x", element("a", { k: "\0" })), "ordered")).toBe(
      "children[1].attributes.k",
    );
    expect(path(["r", {}, [["a", {}, ["\uD800"]]]], "microxml")).toBe("[2][0][2][0]");
    expect(path(lossless("\n", node("r", {}, node("a b"))), "lossless")).toBe("children[1].children[0]");
  });
});

describe("lossless", () => {
  test("writes every kind of node", () => {
    const value = lossless(
      { type: "declaration", version: "1.0", standalone: false },
      "\r\n",
      doctype({ publicId: "-//P//EN", systemId: 'a"b', subset: '<!ENTITY e SYSTEM "e.xml">' }),
      { type: "instruction", target: "go", value: "" },
      node("r", {}, { ...node("a"), selfClosing: false }, { type: "cdata", value: "]]>\r" }, reference("e")),
      comment(" end "),
    );
    expect(asLossless(value)).toBe(
      '<?xml version="1.0" standalone="no"?>\r\n' +
        `<!DOCTYPE r PUBLIC "-//P//EN" 'a"b' [<!ENTITY e SYSTEM "e.xml">]><?go?>` +
        "<r><a></a><![CDATA[]]]]><![CDATA[>]]>&#13;<![CDATA[]]>&e;</r><!-- end -->",
    );
  });

  test.each([
    ["invalid-instruction", [{ type: "instruction", target: "t", value: "?>" }, node("r")]],
    ["invalid-name", [{ type: "instruction", target: "XmL", value: "" }, node("r")]],
    ["invalid-declaration", [{ type: "declaration", version: '1.0"?>' }, node("r")]],
    ["invalid-doctype", [doctype({ systemId: `"'` }), node("r")]],
    ["invalid-doctype", [doctype({ subset: "<!ENTITY e>" }), node("r")]],
    ["invalid-doctype", [doctype({ subset: "]><x/><!--" }), node("r")]],
    ["misplaced-node", [node("r"), doctype()]],
    ["misplaced-node", [comment(""), { type: "declaration", version: "1.0" }, node("r")]],
    ["misplaced-node", [node("r"), "tail"]],
    ["multiple-roots", [node("r"), node("r")]],
    ["missing-root", [comment("")]],
    ["invalid-value", [node("r", {}, { type: "cdata" })]],
    ["invalid-value", [node("r", {}, { type: "unknown" })]],
  ])("refuses with %s: %j", (code, children) => {
    expect(refusal(() => asLossless(lossless(...children))).code).toBe(code);
  });

  test("writes a reference that an unread DTD may declare", () => {
    expect(asLossless(lossless(doctype({ systemId: "r.dtd" }), node("r", {}, reference("e"))))).toContain(
      "<r>&e;</r>",
    );
  });

  test("writes a selected element's reference as text, and warns", () => {
    const warnings = [];
    const xml = asLossless(node("r", {}, reference("e"), reference("lt")), {
      onWarning: (each) => warnings.push(each),
    });
    expect(xml).toBe("<r>&amp;e;&lt;</r>");
    expect(warnings).toMatchObject([{ code: "undeclared-entity", path: "children[0]" }]);
  });
});

describe("the declaration", () => {
  const stored = lossless("\n ", { type: "declaration", version: "1.0", encoding: "UTF-16" }, node("r"));

  test("comes first, once, and says UTF-8", () => {
    expect(toXml(element("r"), { declaration: true })).toBe(`${UTF8}<r/>`);
    expect(asLossless(stored)).toBe(`${UTF8}<r/>`);
    expect(asLossless(stored, { declaration: { standalone: "yes" }, indent: 1 })).toBe(
      '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<r/>',
    );
    expect(asLossless(stored, { declaration: false })).toBe("<r/>");
  });
});

describe("indentation", () => {
  const tree = element("a", {}, element("b"));

  test("leaves alone all that is inside an element with text, wherever the text is", () => {
    const value = element("r", {}, element("p", {}, tree, "late"), tree);
    expect(toXml(value, { indent: "\t" })).toBe(
      "<r>\n\t<p><a><b/></a>late</p>\n\t<a>\n\t\t<b/>\n\t</a>\n</r>",
    );
  });

  test("leaves alone xml:space, blank text, CDATA and lone comments", () => {
    const value = node(
      "r",
      {},
      comment("c"),
      node("p", { "xml:space": "preserve" }, node("a", {}, node("b"))),
      node("s", {}, node("b"), " "),
      node("d", {}, { type: "cdata", value: "" }),
      node("c", {}, comment("c")),
    );
    expect(asLossless(value, { indent: 1 }).split("\n ")).toEqual([
      "<r>",
      "<!--c-->",
      '<p xml:space="preserve"><a><b/></a></p>',
      "<s><b/> </s>",
      "<d><![CDATA[]]></d>",
      "<c><!--c--></c>\n</r>",
    ]);
  });

  test("adds no line break where a document has its own", () => {
    expect(asLossless(lossless(comment("a"), comment("b"), "\n", node("r")), { indent: 2 })).toBe(
      "<!--a-->\n<!--b-->\n<r/>",
    );
  });
});

describe("raw", () => {
  const raw = (...children) => toXml(element("r", {}, element("b", {}, ...children), "<"), { raw: "/r/b" });

  test("goes out unescaped", () =>
    expect(raw("a <i>b</i> &amp;")).toBe("<r><b>a <i>b</i> &amp;</b>&lt;</r>"));
  test("cannot make ]]> out of two strings", () => expect(raw("]]", ">")).toContain("]]&gt;"));

  test("may be deeper than the reader's default limit", () => {
    const deep = "<a>".repeat(3000) + "</a>".repeat(3000);
    expect(raw(deep)).toContain(deep);
  });

  test("may use the entities of its document", () => {
    const value = lossless(doctype({ subset: '<!ENTITY e "x">' }), node("r", {}, "&e;"));
    expect(asLossless(value, { raw: "r" })).toContain("<r>&e;</r>");
  });
});

test("illegal characters are replaced on request, with a warning each time", () => {
  const paths = [];
  const value = node("r", { k: "\x07" }, "\uDC00🌲\uD800<", comment("a\r\nb"));
  const xml = asLossless(value, { illegal: "replace", onWarning: ({ path }) => paths.push(path) });
  expect(xml).toBe('<r k="\uFFFD">\uFFFD🌲\uFFFD&lt;<!--a\nb--></r>');
  expect(paths).toEqual(["attributes.k", "children[0]", "children[1]"]);
});

test("depth has no limit, and a cycle is an error", () => {
  let deep = element("a");
  for (let level = 0; level < 100_000; level++) deep = element("a", {}, deep);
  expect(toXml(deep)).toBe(`${"<a>".repeat(100_000)}<a/>${"</a>".repeat(100_000)}`);

  const loop = element("r", {}, "x");
  loop.children.push(element("a", {}, loop));
  expect(refusal(() => toXml(loop))).toMatchObject({ code: "cycle", path: "children[1].children[0]" });
});

describe("options", () => {
  test.each([
    ["pretty", { pretty: true }],
    ["shape", { shape: "tree" }],
    ["indent", { indent: "--" }],
    ["declaration.encoding", { declaration: { encoding: "ISO-8859-1" } }],
    ["declaration.version", { declaration: { version: "2" } }],
    ["declaration.standalone", { declaration: { standalone: 1 } }],
    ["declaration.charset", { declaration: { charset: "x" } }],
    ["root", { root: "a b" }],
    ["illegal", { illegal: "drop" }],
    ["onWarning", { onWarning: true }],
    ["raw", { raw: "a/text()" }],
    ["cdata", { cdata: "a" }],
    ["wrap", { wrap: { a: "b" } }],
    ["record", { record: "a" }],
    ["wrap.a", { shape: "compact", wrap: { a: "1" } }],
  ])("a bad %s is a TypeError that names it", (name, options) => {
    expect(() => toXml(element("r"), options)).toThrow(TypeError);
    expect(() => toXml(element("r"), options)).toThrow(`"${name}"`);
  });

  test("those for reading are ignored", () => {
    expect(toXml(element("r"), { mode: "recover", whitespace: "trim", select: "a" })).toBe("<r/>");
  });
});
