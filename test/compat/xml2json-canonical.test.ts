import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test, vi } from "vitest";
import canonical, {
  toJson,
  toJsonFromFile,
  toJsonFromFileSync,
  toXml,
} from "../../src/compat/xml2json-canonical/index.js";
import { parse } from "../../src/index.js";
import { hasSharedData, readShared, sharedFiles } from "../support/shared-data.js";

const KIT = `
  <?xml version="1.0" encoding="UTF-8"?>
  <kit size="2.10">
    <tool name="saw" use="cross cut" />
    <note>oiled</note>
  </kit>
`;
const text = (content) => ({ type: "text", content });
const element = (name, attrs, content, selfClosing = false) => ({
  type: "element",
  name,
  attrs,
  selfClosing,
  content,
});
const tool = element("tool", { name: "saw", use: "cross cut" }, [], true);
const note = element("note", {}, [text("oiled")]);
const throughJson = (value) => JSON.parse(JSON.stringify(value));

describe("profiles", () => {
  test("compact", () => {
    const { content: _, ...bareTool } = tool;
    expect(toJson(KIT, "compact")).toStrictEqual({
      type: "xml",
      content: element("kit", { size: "2.10" }, [
        bareTool,
        { type: "element", name: "note", selfClosing: false, content: "oiled" },
      ]),
    });
  });

  test("simple", () => {
    expect(toJson(KIT, "simple")).toStrictEqual({
      type: "xml",
      content: [element("kit", { size: "2.10" }, [tool, note])],
    });
  });

  test.each([undefined, "strict", "unheard-of", "constructor"])("strict, named by %s", (profile) => {
    const kit = element("kit", { size: "2.10" }, [text("\n    "), tool, text("\n    "), note, text("\n  ")]);
    expect(toJson(KIT, profile)).toStrictEqual({ type: "xml", content: [text("\n  "), kit, text("\n")] });
  });

  test.each([
    ["skipEmptyTexts", "<a> </a>", [element("a", {}, [])]],
    ["textNodesToStr", "<a> </a>", [element("a", {}, [" "])]],
    ["extractOnlyChilds", "<a>x</a>", element("a", {}, text("x"))],
    ["omitEmptyAttrs", "<a></a>", [{ type: "element", name: "a", selfClosing: false, content: [] }]],
    ["omitEmptyContent", "<a></a>", [{ type: "element", name: "a", selfClosing: false, attrs: {} }]],
  ])("%s alone", (option, xml, content) => {
    expect(canonical.toJson(xml, { [option]: true })).toStrictEqual({
      type: "xml",
      declaration: null,
      content,
    });
  });
});

describe("the declaration", () => {
  test("is kept as written", () => {
    expect(toJson("<?xml version='1.0'  ?><a/>").declaration).toBe("version='1.0'  ");
    expect(throughJson(toJson('<?xml version="1.0"?><a/>')).declaration).toBe('version="1.0"');
  });

  test("is implied when it is the usual one, until it is changed", () => {
    const document = toJson('<?xml version="1.0" encoding="UTF-8"?><a/>');
    expect(document.declaration).toBe('version="1.0" encoding="UTF-8"');
    expect(toXml(throughJson(document))).toBe('<?xml version="1.0" encoding="UTF-8"?><a />');
    document.declaration = null;
    expect(toXml(throughJson(document))).toBe("<a />");
  });
});

describe("round trips", () => {
  test.each([
    `<?xml version='1.0'?>\n<!DOCTYPE a [<!ELEMENT a ANY>]>\n<?route fast="yes"?>\n<a><?mark?></a>\n`,
    '<a k="&lt;&amp;&quot;">&lt;&gt;&amp;&quot;&apos;<b></b><c /></a>',
    "<a><!----><![CDATA[]]><!-- c --><![CDATA[<&>]]></a>",
    "<a>\r\n<!--\r\n--><![CDATA[\r\n]]></a>\r\n",
    '<a __proto__="1" /><b />',
    "",
  ])("%j", (xml) => {
    const reportError = vi.fn();
    expect(toXml(throughJson(toJson(xml, { reportError })))).toBe(xml);
    expect(reportError).not.toHaveBeenCalled();
  });

  test("blanks in tags are not kept", () => {
    expect(toXml(toJson('<a   b="1"   c="2"  ><d/></a>', "compact"))).toBe('<a b="1" c="2"><d /></a>');
  });

  test("any depth", () => {
    const xml = `${"<a>".repeat(20_000)}x${"</a>".repeat(20_000)}`;
    expect(toXml(toJson(xml))).toBe(xml);
  });

  test.skipIf(!hasSharedData)("real files keep their content", () => {
    // A line break in an attribute is written as a reference, which a reader does not turn into a space.
    const flatten = (tree) => JSON.stringify(tree).replace(/\\r\\n|\\[nrt]/g, " ");
    for (const file of sharedFiles("small")) {
      const bytes = readShared(file);
      expect(flatten(parse(toXml(toJson(bytes)))), file).toBe(flatten(parse(bytes)));
    }
  });
});

describe("toXml", () => {
  test("leaves its argument alone, and loses nothing", () => {
    const node = Object.freeze(element("a", { n: 0 }, Object.freeze(text("x")), true));
    expect(toXml(node)).toBe('<a n="0">x</a>');
    expect(toXml(text(""))).toBe("");
  });

  const loop = element("a", {}, []);
  loop.content.push(loop);
  test.each([
    [{ type: "blob" }, "invalid-value"],
    [element("a", {}, [null]), "invalid-value"],
    [text({}), "invalid-value"],
    [element("a b", {}, []), "invalid-name"],
    [{ type: "comment", content: "--><b/>" }, "invalid-comment"],
    [{ type: "xml", declaration: "?><b/><?c " }, "invalid-instruction"],
    [{ type: "doctype", content: "a><b/" }, "invalid-instruction"],
    [{ type: "doctype", content: 'a "' }, "invalid-instruction"],
    [loop, "cycle"],
  ])("refuses case %#", (node, code) => {
    expect(() => toXml(node)).toThrow(expect.objectContaining({ code }));
  });
});

describe("faults", () => {
  test.each([
    ["<a>x & y</a>", "<a>x &amp; y</a>"],
    ["<a><b>x</a>", "<a><b>x</b></a>"],
    ["<a>x", "<a>x</a>"],
    ["x<a/>", "x<a />"],
  ])("%s is reported once and repaired", (xml, repaired) => {
    const reportError = vi.fn();
    expect(toXml(toJson(xml, { reportError }))).toBe(repaired);
    expect(reportError).toHaveBeenCalledExactlyOnceWith(expect.any(String));
  });

  test("go to standard error by default; an HTML entity is none", () => {
    const printed = vi.spyOn(console, "error").mockImplementation(() => {});
    expect(toJson("<a>&copy;", "compact").content.content).toBe("©");
    expect(printed).toHaveBeenCalledExactlyOnceWith("Error:", expect.stringContaining("<a>"));
    printed.mockRestore();
  });

  test("what is not text throws", () => {
    expect(() => toJson(undefined)).toThrow(/Expected XML/);
  });
});

describe("files", () => {
  const folder = mkdtempSync(join(tmpdir(), "xmltape-"));
  afterAll(() => rmSync(folder, { recursive: true }));

  test("are read in their declared encoding", async () => {
    const path = join(folder, "latin.xml");
    writeFileSync(path, '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>', "latin1");
    expect(toJsonFromFileSync(path, "compact").content.content).toBe("é");
    expect((await toJsonFromFile(path, "compact")).content.content).toBe("é");
  });

  test("a missing one rejects or throws", async () => {
    await expect(toJsonFromFile(join(folder, "none.xml"))).rejects.toMatchObject({ code: "ENOENT" });
    expect(() => toJsonFromFileSync(join(folder, "none.xml"))).toThrow("ENOENT");
  });
});
