import fc from "fast-check";
import { expect, test } from "vitest";
import original from "xml-vs-js/promises.js";
import ours from "../../src/compat/xml-vs-js/promises.js";
import { anyOf, elements, joined, RUNS, textOf } from "./reader-documents.js";
import { some } from "./writer-values.js";

const PLAIN = ["x", " ", "\r\n", "7", "true", "é", "🌲", ">", "'"];
const REFERENCES = ["&amp;", "&lt;", "&#233;", "&#x1F332;", "&copy;", "&unheard;"];
const others = fc.constantFrom("<!-- c &amp; -->", "<![CDATA[<i>&amp;]]>", "<?mark  here ?>");
const prolog = fc.constantFrom("", "<?xml version='1.0' ?>\n", '<!DOCTYPE a PUBLIC "p" "s">\n');
// The original drops blanks that stand alone beside a reference, so each has a letter on both sides.
const text = textOf([...PLAIN, ...REFERENCES.map((reference) => `a${reference}b`)]);
const value = textOf([...PLAIN, ...REFERENCES], 0);
const flags = (...names) => Object.fromEntries(names.map((name) => [name, fc.boolean()]));
const keys = some({
  elems: fc.constantFrom(false, "order"),
  attrs: fc.constantFrom(false, "$"),
  ns: fc.constant(false),
  ...flags("decodeEntities", "recognizeCDATA"),
});

async function expectSame(run) {
  expect(JSON.stringify(await run(ours))).toBe(JSON.stringify(await run(original)));
}

test("toJs and toObj on XML", async () => {
  const root = elements({
    names: ["a", "B", "p:a", "é"],
    attributeNames: ["k", "p:K"],
    value,
    content: (child) => anyOf(child, text, others),
  });
  const simplifying = some(flags("elems", "attrs", "ns"));
  const casing = some(flags("lowerCaseTags", "lowerCaseAttributeNames"));
  await fc.assert(
    fc.asyncProperty(
      joined(prolog, root, root),
      keys,
      casing,
      simplifying,
      async (xml, options, cases, simple) => {
        await expectSame((library) => library.toJs(xml, { ...options, ...cases }));
        await expectSame(async (library) => library.toObj(await library.toJs(xml), simple));
      },
    ),
    { ...RUNS, numRuns: 500 },
  );
});

test("toJs on HTML", async () => {
  const html = fc.constantFrom(
    "<br>",
    "<IMG SRC=a.png alt='x &amp; y'>",
    "<input disabled>",
    "<ul><li>one<li>two</ul>",
    "<select><option>1<option selected>2</select>",
    "<table><tr><td>1<td>2<tr><td>3</table>",
    "<section><p>one<p>two</section>",
    // The original misreads a reference that follows a script, and parts the text around a stray end tag.
    "<script>if (a < b && c) d('&amp;')</script><hr>",
    "<hr></u>",
    "<a href=/docs/?a=1&copy=2>x &copy y&#151;z & w</a>",
  );
  const root = elements({
    names: ["div", "SPAN", "b"],
    attributeNames: ["class", "ID"],
    value,
    content: (child) => anyOf(child, text, html, others),
  });
  await fc.assert(
    fc.asyncProperty(joined(fc.constantFrom("", "<!doctype html>"), root), keys, (xml, options) =>
      expectSame((library) => library.toJs(xml, { ...options, xmlMode: false })),
    ),
    RUNS,
  );
});

test("toXml", async () => {
  const words = textOf(["x", " ", "\r\n", "<", ">", "& ", '"', "'", "é", "🌲"]);
  const inert = textOf(["x", " ", "'", ">"], 0);
  // The original loses the attributes and prefixes of repeated elements.
  const { marked } = fc.letrec((tie) => {
    const members = {
      a: fc.oneof({ maxDepth: 3 }, words, tie("marked")),
      _text: words,
      b: fc.oneof({ maxDepth: 3 }, words, fc.array(fc.oneof(words, tie("bare")), { maxLength: 2 })),
      br: fc.constant({}),
      _COMMENT: fc.constant({ _text: " <c> " }),
      _CDATA: fc.constant({ _text: "<i>&\r\n" }),
      _PROCESSING: fc.constant({ _text: "?mark  here?" }),
    };
    return {
      bare: some(members),
      marked: some({ _attrs: some({ k: inert, n: fc.nat() }), _ns: fc.constant("p"), ...members }),
    };
  });
  const modes = fc.constantFrom(undefined, { xmlMode: false }, { encodeEntities: true });
  await fc.assert(
    fc.asyncProperty(marked, modes, (root, options) =>
      expectSame((library) => library.toXml({ root: structuredClone(root) }, options)),
    ),
    RUNS,
  );
});
