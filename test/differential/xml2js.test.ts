import fc from "fast-check";
import sax from "sax";
import { describe, expect, test } from "vitest";
import original from "xml2js";
import xml2js from "../../src/compat/xml2js/index.js";
import { hasSharedData, readShared, sharedFiles } from "../support/shared-data.js";
import { RUNS, scalar } from "./writer-values.js";
import { builderInput, builderOptions, copyOf, document, outcomeOf, parserOptions } from "./xml2js-inputs.js";

function expectSame(xml, options?) {
  const expected = outcomeOf(original, xml, options);
  expect(outcomeOf(xml2js, xml, options)).toBe(expected);
  return expected;
}

function eventsOf(library, xml, options?) {
  const events = [];
  const parser = new library.Parser(options);
  parser.on("end", (result) => events.push(JSON.stringify(result)));
  parser.on("error", (error) => events.push(error.message));
  parser.parseString(xml);
  return events;
}

describe.skipIf(!hasSharedData)("real files", () => {
  const UNREADABLE = /utf16|dtd-entities/;
  const optionSets = [
    {},
    original.defaults["0.1"],
    { explicitArray: false, mergeAttrs: true },
    { xmlns: true, explicitChildren: true, tagNameProcessors: [original.processors.stripPrefix] },
  ];

  test.each(sharedFiles("corpus", "small"))("%s", (path) => {
    const bytes = readShared(path);
    for (const options of optionSets) {
      const expected = outcomeOf(original, bytes, options);
      // A failing `toBe` would print megabytes.
      expect(outcomeOf(xml2js, bytes, options) === expected, JSON.stringify(options)).toBe(true);
      if (!UNREADABLE.test(path)) expect(expected).not.toMatch(/^error/);
    }
  });
});

describe("parsing", () => {
  test("generated documents under generated options", () => {
    fc.assert(
      fc.property(document, parserOptions, (xml, options) => {
        expect(expectSame(xml, options)).not.toMatch(/^error/);
      }),
      { ...RUNS, numRuns: 5000 },
    );
  });

  test("documents that span many tapes", () => {
    const bodies = fc.sample(document, { seed: 2, numRuns: 1500 }).map((xml) => xml.match(/<r .*<\/r>/s)[0]);
    const xml = `<all>${bodies.join("\n ")}<last>${" \n".repeat(40_000)}</last>end</all>`;
    for (const options of fc.sample(parserOptions, { seed: 3, numRuns: 12 })) {
      expect(outcomeOf(xml2js, xml, options) === outcomeOf(original, xml, options)).toBe(true);
    }
  });

  test("async, in chunks of any size", async () => {
    await fc.assert(
      fc.asyncProperty(
        document,
        parserOptions,
        fc.integer({ min: 1, max: 40 }),
        async (xml, options, chunkSize) => {
          const result = await xml2js.parseStringPromise(xml, { ...options, async: true, chunkSize });
          expect(JSON.stringify(result)).toBe(outcomeOf(original, xml, options));
        },
      ),
      RUNS,
    );
  });

  test("what a validator is given, and what becomes of its answer", () => {
    const callsOf = (library, xml, options) => {
      const calls = [];
      const validator = (path, siblings, value) => {
        calls.push(JSON.stringify([path, siblings, value]));
        return path.endsWith("/b") ? { checked: calls.length } : value;
      };
      return [outcomeOf(library, xml, { ...copyOf(options), validator }), calls];
    };
    fc.assert(
      fc.property(document, parserOptions, (text, options) => {
        const xml = text.replace("<second/>", "");
        expect(callsOf(xml2js, xml, options)).toEqual(callsOf(original, xml, options));
      }),
      RUNS,
    );
  });

  test("every entity name", () => {
    const references = Object.keys(sax.ENTITIES).map((name) => `&${name};`);
    expect(references).toHaveLength(253);
    expect(expectSame(`<a k="${references.join("")}">${references.join("")}</a>`)).not.toMatch(/^error/);
  });

  test.each([
    "",
    " \n",
    "\u00a0",
    "<!-- c -->",
    "<?xml version='1.0'?>",
    "<!DOCTYPE a>",
    "<?xml nonsense?><a/>",
    "<a><?xml v?><??></a>",
    "< a/>",
    "<a></ a >",
    "<a>< /a>",
    "<a><!FOO x>t</a>",
    "<a><![cdata[x]]></a>",
    "<!doctype a><a/>",
    "<!DOCTYPE><a/>",
    "<a>\0\uffff\ud800</a>",
    "<a k='1' k='2'/>",
    "<a:b:c/>",
    "<a/><",
    "<a/></b>",
    "<a/><!-- -- -->",
    "<!DOCTYPE a [<!-- it's --><!ENTITY e '>]'>]><a/>",
    "<a __proto__='1' hasOwnProperty='2' k='3'/>",
  ])("tolerates %j", (xml) => {
    expect(expectSame(xml)).not.toMatch(/^error/);
  });

  test.each([
    "text",
    "\n {}",
    "<!-- c -->x<a/>",
    "<![CDATA[x]]><a/>",
    "</a>",
    "<",
    "<1/>",
    "<a",
    "<a k='",
    "<!-- c",
    "<?p",
    "<!DOCTYPE a [",
    "<a>",
    "<a>\n<b>",
    "<a><b k",
    "<a></a",
    "<a>&am",
    "<a><![CDATA[x",
    "<a>\r\n🌲<b>\n</a>",
    "<a></b>",
    "<a></>",
    "<a></1>",
    "<a></a b>",
    "<a></a!>",
    "<a>x & y</a>",
    "<a>x&y</a>",
    "<a>&;</a>",
    "<a>&1;</a>",
    "<a>&check;</a>",
    "<a>&#0;</a>",
    "<a>&#x110000;</a>",
    "<a>&#xZ;</a>",
    "<a>&#;</a>",
    "<a k='?x&y=1'/>",
    "<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>",
    "<!DOCTYPE a SYSTEM 'a.dtd'><a>&e;</a>",
    "<a>1 < 2</a>",
    "<a>1 <= 2</a>",
    "<a><<b/></a>",
    "<a k=1/>",
    "<a k>",
    "<a k/>",
    "<a k j='1'/>",
    "<a k='1'j='2'/>",
    "<a k='1' 2/>",
    "<a!/>",
    "<a/ >",
    "<a <b/>",
    "<a><!-- -- --></a>",
    "<a><!-- ---></a>",
    "<a><!DOCTYPE a></a>",
  ])("words the error in %j alike", (xml) => {
    expect(expectSame(xml)).toMatch(/^error: .+\nLine: /);
  });

  test.each(["<p:a/>", "<a>\n<b p:k='1'></b></a>", "<a><b xmlns:p='u'/><p:c/></a>"])(
    "refuses the prefix in %j",
    (xml) => {
      expect(expectSame(xml, { xmlns: true })).toMatch(/^error: Unbound/);
    },
  );

  test("damaged documents give the same result or the same error", () => {
    const damage = fc.constantFrom("", "<", ">", "&", '"', "/", "=", " ", "x", "-");
    fc.assert(
      fc.property(document, fc.nat(), damage, fc.boolean(), (whole, place, replacement, cut) => {
        const xml = whole
          .slice(whole.indexOf("<r "))
          .replaceAll("🌲", "t")
          .replaceAll("\u0001", "c")
          .replace(/<!--.*?-->|<!\[CDATA\[.*?\]\]>/gs, "");
        const at = place % xml.length;
        const damaged = xml.slice(0, at) + (cut ? "" : replacement + xml.slice(at + 1));
        // References to control characters are read as in the older versions of sax.
        fc.pre(!/&#(?:[1-8]|x[1-8BCEF]|x1[\dA-F]);/i.test(damaged));
        expectSame(damaged);
      }),
      { ...RUNS, numRuns: 5000 },
    );
  });

  test.each([
    "<Ul><li Class=a>1<LI id='b' Selected>2</ul>",
    "<a b cC d=1 e >x</a>",
    "<a href=/docs/>x</a>",
    "<a>x & y &no; &#0; 1 < 2 </B></a>",
    "<a><br>x<br/>y</a>",
    "<a><b>x</b>",
    "junk<a/>more<b/>",
    "<a><b",
    "<p:a q:k='1'/>",
    "<a k='1'j='2'/>",
    "<a><!-- -- -->x</a>",
    "plain",
  ])("strict: false reads %j alike", (xml) => {
    expectSame(xml, { strict: false });
    expectSame(xml, { strict: false, normalizeTags: true, xmlns: xml.includes(":") });
  });

  test.each([
    "<a/>",
    " ",
    "<a/>\n<b k='1'></b><c/>",
    "<a/>x",
    "<a/>\n</b>",
    "<a><b></a>",
    "<a>x & y</a>",
    "<a>",
    "x<a/>",
  ])("listeners hear the same of %j", (xml) => {
    expect(eventsOf(xml2js, xml)).toEqual(eventsOf(original, xml));
  });
});

test("defaults", () => {
  expect(xml2js.defaults).toEqual(original.defaults);
});

test("processors", () => {
  const samples = [
    "",
    "Ab:Cd:Ef",
    "xmlns:p",
    "0",
    "007",
    "-1.50",
    " 12 ",
    ".5",
    "1,5",
    "TRUE",
    "false",
    "truer",
  ];
  for (const [name, processor] of Object.entries(original.processors)) {
    const compared = name === "parseNumbers" ? samples.slice(1) : samples;
    expect(compared.map((each) => xml2js.processors[name](each))).toEqual(
      compared.map((each) => processor(each)),
    );
  }
});

test.each([false, true])("Builder, cdata %s", (cdata) => {
  // The original splits only the first "]]>" of a section.
  const isSafe = (value) => !cdata || !/\]\]>[^"]*\]\]>/.test(JSON.stringify(value).replaceAll('\\"', ""));
  const leaf = fc.oneof(scalar, fc.constantFrom(null, cdata ? "\n" : "\t\r\n"));
  fc.assert(
    fc.property(builderInput(leaf, { ordered: true }).filter(isSafe), builderOptions, (value, others) => {
      const options = { ...others, cdata };
      expect(new xml2js.Builder(options).buildObject(value)).toBe(
        new original.Builder(options).buildObject(value),
      );
    }),
    RUNS,
  );
});
