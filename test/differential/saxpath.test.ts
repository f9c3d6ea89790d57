import fc from "fast-check";
import sax from "sax";
import original from "saxpath";
import { expect, test } from "vitest";
import { createStream, SaXPath } from "../../src/compat/saxpath/index.js";
import { anyOf, elements, joined, RUNS, textOf } from "./reader-documents.js";
import { some } from "./writer-values.js";

const text = textOf(["x", " ", "\r\n", "é", "🌲", ">", "'", "&amp;", "&lt;", "&quot;", "&#233;", "&copy;"]);
const others = fc.constantFrom("<!-- c -->", "<?mark  here ?>");
const documents = (...more) =>
  joined(
    fc.constantFrom("<!-- top -->", '<?xml version="1.0"?>\n', "<!DOCTYPE r>\n"),
    fc.constant('<r xmlns="urn:d" xmlns:p="urn:p">'),
    elements({
      names: ["a", "a", "b", "p:a"],
      attributeNames: ["n", "p:k"],
      value: fc.constantFrom("1", "1", "2", "", "&lt;'&quot;>"),
      content: (child) => anyOf(child, child, text, others, ...more),
    }),
    fc.constant("</r>\n"),
  );

// The original repeats or misses matches when a path has "//" before another step or after one.
const step = joined(
  fc.constantFrom("a", "b", "*", "p:a", "p:*"),
  fc.constantFrom("", "", "[@n=1]", "[@n='2']"),
);
const paths = fc.oneof(
  joined(fc.constant("//"), step),
  fc.array(step, { maxLength: 3 }).map((steps) => ["/r", ...steps].join("/")),
);

function feed(stream, xml, size) {
  const bytes = Buffer.from(xml);
  for (let at = 0; at < bytes.length; at += size) stream.write(bytes.subarray(at, at + size));
  stream.end();
}

function matches(Matcher, stream, path, xml, size) {
  const found = [];
  new Matcher(stream, path).on("match", (match) => found.push(match)).on("end", () => found.push("end"));
  feed(stream, xml, size);
  return found;
}

test("matches, from our stream and from sax's", () => {
  let total = 0;
  fc.assert(
    fc.property(documents(), paths, fc.integer({ min: 1, max: 99 }), (xml, path, size) => {
      const expected = matches(original.SaXPath, sax.createStream(true), path, xml, Infinity);
      expect(matches(SaXPath, createStream(true), path, xml, size)).toEqual(expected);
      expect(matches(SaXPath, sax.createStream(true), path, xml, Infinity)).toEqual(expected);
      total += expected.length - 1;
    }),
    RUNS,
  );
  expect(total).toBeGreaterThan(300);
});

test("the stream's events, which recorders hear", () => {
  const EVENTS = "opentag closetag text opencdata cdata closecdata comment processinginstruction doctype end";
  function events(stream, xml, size) {
    const heard = [];
    for (const name of EVENTS.split(" ")) {
      stream.on(name, (value) => heard.push([name, value?.ns ? { ...value, ns: value.ns.p } : value]));
    }
    feed(stream, xml, size);
    return heard;
  }
  const flag = fc.boolean();
  const options = some({ trim: flag, normalize: flag, lowercase: flag, xmlns: flag });
  const cdata = fc.constantFrom("<![CDATA[ <&> ]]>", "<![CDATA[]]>");
  fc.assert(
    fc.property(
      documents(cdata),
      flag,
      options,
      fc.integer({ min: 1, max: 99 }),
      (xml, strict, chosen, size) => {
        // Upper-cased declarations bind nothing.
        const settings = strict || chosen.lowercase ? chosen : { ...chosen, xmlns: false };
        expect(events(createStream(strict, settings), xml, size)).toEqual(
          events(sax.createStream(strict, { ...settings }), xml, Infinity),
        );
      },
    ),
    RUNS,
  );
});
