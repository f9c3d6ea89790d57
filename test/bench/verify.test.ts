import { describe, expect, test } from "vitest";
import { findDifference } from "../../bench/src/verify/digest.js";
import { referenceDigests, referenceTree } from "../../bench/src/verify/reference.js";
import { treeFromEvents, treeFromKeyed } from "../../bench/src/verify/tree.js";
import { trialOf } from "../../bench/src/worker/trial.js";

const xml = Buffer.from('<r id="7" k="v"><a>1</a><b/>x &amp; y<a>2</a></r>');
const expected = referenceDigests(xml);
const differenceFrom = (other: string) =>
  findDifference(() => referenceTree(Buffer.from(other)), expected, "document");

describe("digests", () => {
  test("overlook blanks, attribute order, comments, instructions and CDATA", () => {
    const same = '<r k="v" id="7">\n <a> 1 </a><?p?><b></b>x <!--c--><![CDATA[&]]>y<a>2</a>\n</r>';
    expect(differenceFrom(same)).toBeUndefined();
  });

  test.each([
    ['<r id="7" k="v"><a>1</a>x &amp; y<a>2</a></r>', "3 elements instead of 4"],
    ['<r id="7"><a>1</a><b/>x &amp; y<a>2</a></r>', "1 attributes instead of 2"],
    ['<r id="7" k="v"><a>1</a><b/>x &amp;amp; y<a>2</a></r>', "9 characters instead of 5"],
    ['<r id="8" k="v"><a>1</a><b/>x &amp; y<a>2</a></r>', "names, values or order differ"],
    ['<r id="7" k="v"><b/><a>1</a>x &amp; y<a>2</a></r>', "names, values or order differ"],
    ['<r id="7" k="v"><a>1</a><b>x &amp; y</b><a>2</a></r>', "names, values or order differ"],
  ])("tell %s apart", (other, difference) => {
    expect(differenceFrom(other)).toBe(difference);
  });

  test("hold a keyed shape to the order of namesakes only", () => {
    const keyed = (a: string[]) => () =>
      treeFromKeyed({ r: { "@id": "7", "@k": "v", b: "", a, "#text": "x & y" } });
    expect(findDifference(keyed(["1", "2"]), expected, "by-name")).toBeUndefined();
    expect(findDifference(keyed(["2", "1"]), expected, "by-name")).toBe("names, values or order differ");
  });

  test("call events that leave an element open unreadable", () => {
    const read = () => treeFromEvents((sink) => sink.open("r", {}));
    expect(findDifference(read, expected, "document")).toMatch(/^unreadable/);
  });
});

test("the reference applies the internal subset and keeps prefixes", () => {
  const document = '<!DOCTYPE p:r [<!ENTITY e "t"><!ATTLIST p:r d CDATA "1">]><p:r xmlns:p="urn:p">&e;</p:r>';
  expect(referenceTree(Buffer.from(document))).toEqual({
    name: "p:r",
    attributes: { "xmlns:p": "urn:p", d: "1" },
    children: ["t"],
  });
});

test("a checker that accepts everything is wrong", () => {
  const input = { name: "r", path: "", bytes: xml.length, expected };
  const verify = (check: (xml: Uint8Array) => void) =>
    trialOf({ check }, { action: "check" }, xml, input).verify(undefined);
  expect(verify(() => {})).toMatch(/second root/);
  expect(verify(referenceTree)).toBeUndefined();
});
