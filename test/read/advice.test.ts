import { describe, expect, test } from "vitest";
import { check, parse, toJson } from "../../src/index.js";
import { openConverter } from "../../src/surface/reading.js";
import { element, errorOf, inPiecesOf, valuesOf } from "../support/reading.js";

const messageOf = (xml, options) => errorOf(() => check(xml, options)).message;
const letters = (text) => [...text.matchAll(/[XYZ]/g)].length;

describe("the advice to recover", () => {
  // The capital letters are the content that could be lost.
  test.each([
    "<r>X & Y</r>",
    "<r>X < Y</r>",
    "<r>X ]]> Y</r>",
    "<r>&X;</r>",
    "<r k=X>Y</r>",
    "<r X>Y</r>",
    "<r k='X<Y'/>",
    "<r a='X'b='Y'/>",
    "<r><a>X</r>",
    "<r>X</a>Y</r>",
    "<r><!-- X -- Y --></r>",
    "<r>X <? is <i>Y</i> ?> Z</r>",
    "<r><![cdata[X]]></r>",
    "<r k='X' k='Y'/>",
    "<r ='X'/>",
    "<r></r X>",
    "X<r/>",
    "<r/>X",
    "<? X ?><r/>",
    "<?xml X?><r/>",
    "<r><?xml X?></r>",
    "<r><!DOCTYPE X></r>",
    "<!DOCTYPE r [X]><r/>",
  ])("for %s says whether anything is dropped", (xml) => {
    const kinds = [];
    const options = { mode: "recover", shape: "lossless", onWarning: () => {} };
    const reader = openConverter(options, { wantsWarning: (kind) => kinds.push(kind) > 0 });
    reader.write(xml);
    reader.end();
    while (reader.step());
    reader.release();
    const loses = letters(toJson(xml, options)) < letters(xml);
    expect(messageOf(xml)).toMatch(loses ? /"recover"` goes on, but .*drops/ : /"recover"` reads past this/);
    expect(kinds.some((kind) => kind.loses)).toBe(loses);
  });

  test.each([
    ["<r>what <? is <i>this</i> ?> end</r>", ["what <? is ", element("i", {}, "this"), " ?> end"]],
    ["<r>a <?<?pi x?> b</r>", ["a <? b"]],
    ["<r>the <!DOCTYPE isn't it</r>", ["the <!DOCTYPE isn't it</r>"]],
    ["<r>a <!DOCTYPE is <i/> b</r>", ["a <!DOCTYPE is <i/> b"]],
  ])("recover keeps the text of %s", (xml, children) => {
    for (const size of [1, 100]) {
      expect(valuesOf(inPiecesOf(xml, size), { mode: "recover" }).values).toEqual([
        element("r", {}, ...children),
      ]);
    }
  });

  test("a line break before bold text is the root when nothing else is", () => {
    const { values, warnings } = valuesOf(["<br />\n<b>Hello</b>"], { mode: "recover" });
    expect(values).toEqual([element("br")]);
    expect(warnings).toMatchObject([{ code: "content-after-root" }]);
  });
});

describe("other advice", () => {
  test.each([0, 100])("a stray byte after valid UTF-8 does not bring another encoding (%i)", (padding) => {
    const stray = Buffer.from([0x92, ...Buffer.from(`${" ".repeat(padding)}</r>`)]);
    const after = (text) => Buffer.concat([Buffer.from(`<r>${text}${" ".repeat(padding)}`), stray]);
    expect(messageOf(after("cafe"))).toContain("`encoding`");
    expect(messageOf(after("café"))).not.toContain("`encoding`");
    expect(parse(after("café"), { mode: "recover" }).children[0]).toMatch(/^café *’/);
  });

  test("OFX 1.x is named", () => {
    expect(messageOf("OFXHEADER:100\r\nDATA:OFXSGML\r\n\r\n<OFX><CODE>0</OFX>")).toMatch(/OFX 1\.x.*SGML/);
  });

  test.each(['SYSTEM "r.dtd"', '[<!ENTITY mgr SYSTEM "mgr.txt">]'])(
    "an entity unread under %s can be given",
    (dtd) => {
      const xml = `<!DOCTYPE r ${dtd}><r>100 &mgr;m</r>`;
      const messages = [];
      const onWarning = ({ message }) => messages.push(message);
      parse(xml, { onWarning });
      expect(parse(xml, { entities: { mgr: "μ" }, onWarning }).children).toEqual(["100 μm"]);
      expect(messages).toEqual([expect.stringContaining("readEntities")]);
    },
  );
});

describe("an unknown option", () => {
  test.each([
    ["shpae", "`shape`"],
    ["multipleroots", "`multipleRoots`"],
    ["keep_order", "`keepOrder`"],
    ["attributeNamePrefix", "`attributePrefix`"],
    ["explicitArray", "`arrays`"],
    ["removeNSPrefix", '`namespaces: "strip"`'],
    ["spaces", "`indent`"],
    ["zzzzzzzzzz", "docs/reference/options.md"],
  ])("%s leads to %s alone", (name, ours) => {
    expect(() => parse("<r/>", { [name]: true })).toThrow(ours);
    expect(() => parse("<r/>", { [name]: true })).not.toThrow("onWarning");
  });
});

describe("notices", () => {
  function noticesOf(xml, options) {
    const notices = [];
    const reader = openConverter(options, { onNotice: ({ kind, name }) => notices.push(`${kind} ${name}`) });
    reader.write(xml);
    reader.end();
    while (reader.step());
    reader.release();
    return notices;
  }

  test.each([
    ["<r><c>a <i>b</i></c><c>a <i>b</i></c><d> <i/> </d></r>", { shape: "compact" }, ["split-prose c"]],
    ["<r><c>a <i>b</i></c></r>", { shape: "compact", keepOrder: "c" }, []],
    ["<p><s><b>a</b>\n<i>b</i></s> text</p>", {}, ["dropped-space p"]],
    ["<r><s><b>a</b>\n<i>b</i></s>\n<p>text</p></r>", {}, []],
    ["<r><m:i/><m:i k='v'/></r>", { select: "i" }, ["element r", "element m:i"]],
    ["<r><i/><j/><i/></r>", { select: "i" }, ["record i"]],
  ])("%s", (xml, options, expected) => {
    // The second time the names are known, and another part of the scanner reads them.
    expect([noticesOf(xml, options), noticesOf(xml, options)]).toEqual([expected, expected]);
  });
});
