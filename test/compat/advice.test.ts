// The users of a replacement cannot pass the native options, so no error may advise them.
import { expect, test } from "vitest";
import { XMLBuilder, XMLParser, XMLValidator } from "../../src/compat/fast-xml-parser/index.js";
import libxml from "../../src/compat/libxml-to-js/index.js";
import { parseXML } from "../../src/compat/xmljsonkit/index.js";
import { check } from "../../src/index.js";
import { thrownBy } from "../edit/edited.js";

const NATIVE_ADVICE = /`(mode|illegal|multipleRoots|entities|encoding)\b|xmltape/;
const FAULTY = ["<a><b", "<a><!-- x", "<a></2fa>", "<a>\u0001</a><", "<a>&x;<", "<a/><b/><", "<html><p"];

const READERS = {
  XMLParser: (xml) => thrownBy(() => new XMLParser().parse(xml)).message,
  "XMLParser with validation": (xml) => thrownBy(() => new XMLParser().parse(xml, true)).message,
  XMLValidator: (xml) => XMLValidator.validate(xml).err.msg,
  "libxml-to-js": (xml) => new Promise((done) => libxml(xml, (error) => done(error.message))),
  xmljsonkit: (xml) => parseXML(xml).parseErrors[0].message,
};

test("the native reader advises its options for these documents", () => {
  for (const xml of FAULTY) expect(thrownBy(() => check(xml)).message).toMatch(NATIVE_ADVICE);
});

test.each(Object.keys(READERS))("%s does not", async (name) => {
  for (const xml of FAULTY.filter((each) => name !== "XMLParser" || !each.endsWith("<")))
    expect(await READERS[name](xml)).not.toMatch(NATIVE_ADVICE);
});

test("advice that anyone can take stays", () => {
  expect(READERS.XMLParser("<a><b")).toContain("It may have been cut off");
});

test("XMLBuilder advises none either", () => {
  const { code, message } = thrownBy(() => new XMLBuilder().build({ a: "\u0001" }));
  expect([code, NATIVE_ADVICE.test(message)]).toEqual(["illegal-character", false]);
});
