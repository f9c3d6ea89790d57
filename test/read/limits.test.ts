import { beforeAll, describe, expect, test } from "vitest";
import { check, eventParser, parse, toJsonBytes } from "../../src/index.js";
import { meterScanner, stepsOf } from "../support/metered.js";
import { errorOf, inPiecesOf, jsonOf } from "../support/reading.js";

beforeAll(meterScanner);

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const laughs = (text) =>
  `<!DOCTYPE r [<!ENTITY e0 "${text}">${numbered(30, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}]>`;
const MEGABYTE = "x".repeat(2 ** 20);

/** Three million elements in 12 MB, which the padding would allow if only bytes counted. */
const nodeBomb = (padding) =>
  `<!DOCTYPE r [<!ENTITY a "${"<a/>".repeat(100)}"><!ENTITY b "${"&a;".repeat(100)}"><!ENTITY c "${"&b;".repeat(100)}">]>` +
  `<!--${" ".repeat(padding)}--><r>&c;&c;&c;</r>`;

describe("each limit can be met, exceeded and raised", () => {
  test.each([
    ["depth", 3, (n) => `${"<a>".repeat(n - 1)}<a/>${"</a>".repeat(n - 1)}`],
    ["nameBytes", 20, (n) => `<r><${"n".repeat(n)}/></r>`],
    ["attributes", 3, (n) => `<r><r${numbered(n, (i) => ` a${i}=""`)}/></r>`],
    ["tokenBytes", 30, (n) => `<r>${"t".repeat(n)}</r>`],
    ["tokenBytes", 30, (n) => `<r><r k="${"v".repeat(n - 9)}"/></r>`],
    ["tokenBytes", 30, (n) => `<r><!--${"c".repeat(n - 7)}--></r>`],
    ["tokenBytes", 30, (n) => `<r><![CDATA[${"c".repeat(n - 12)}]]></r>`],
    [
      "entityDepth",
      3,
      (n) =>
        `<!DOCTYPE r [<!ENTITY e0 "x">${numbered(n, (i) => `<!ENTITY e${i + 1} "&e${i};">`)}]><r>&e${n - 1};</r>`,
    ],
  ])("%s", (name, limit, make) => {
    check(make(limit + 1));
    check(make(limit), { limits: { [name]: limit } });
    const error = errorOf(() => check(make(limit + 1), { limits: { [name]: limit }, mode: "recover" }));
    expect(error.message).toContain(`limits.${name}`);
  });

  test("amplification", () => {
    const xml = `<!DOCTYPE r [<!ENTITY e "${"x".repeat(10_000)}">]><r>${"&e;".repeat(1000)}</r>`;
    expect(errorOf(() => check(xml)).message).toContain("limits.amplification");
    expect(parse(xml, { limits: { amplification: 1000 } }).children[0].length).toBe(10_000_000);
  });

  test("depth needs no recursion", () => {
    const xml = `${"<a>".repeat(200_000)}${"</a>".repeat(200_000)}`;
    const limits = { depth: Number.POSITIVE_INFINITY };
    for (const shape of ["ordered", "compact"]) expect(parse(xml, { shape, limits })).toBeTypeOf("object");
    expect(toJsonBytes(xml, { shape: "compact", limits }).length).toBe(200_000 * 6 + 2);
  });
});

describe("a bomb is refused after bounded work", () => {
  test.each([
    ["nested entities", `${laughs("lol")}<r>&e30;</r>`, "amplification-limit"],
    ["nested empty entities", `${laughs("")}<r>&e30;</r>`, "amplification-limit"],
    ["nested entities in an attribute", `${laughs("lol")}<r k="&e30;"/>`, "amplification-limit"],
    [
      "nested parameter entities",
      `<!DOCTYPE r [<!ENTITY % e0 "">${numbered(30, (n) => `<!ENTITY % e${n + 1} "${`&#37;e${n};`.repeat(10)}">`)}%e30;]><r/>`,
      "amplification-limit",
    ],
    [
      "one huge entity",
      `<!DOCTYPE r [<!ENTITY e "${MEGABYTE}">]><r>${"&e;".repeat(100_000)}</r>`,
      "amplification-limit",
    ],
    [
      "one huge default",
      `<!DOCTYPE r [<!ATTLIST a k CDATA "${MEGABYTE}">]><r>${"<a/>".repeat(100_000)}</r>`,
      "amplification-limit",
    ],
    ["nested entities over elements, behind a comment", nodeBomb(160_000), "amplification-limit"],
    ["a million open tags", "<a>".repeat(1_000_000), "depth-limit"],
  ])("%s", (_name, xml, code) => {
    // A step takes a few nanoseconds.
    stepsOf(() => expect(errorOf(() => check(xml)).code).toBe(code), 1e8);
  });
});

test("a long URI that `resolve` repeats is an expansion", () => {
  const xml = `<r xmlns="${"u".repeat(30_000)}">${"<a/>".repeat(8000)}</r>`;
  expect(errorOf(() => check(xml, { namespaces: "resolve" })).code).toBe("amplification-limit");
  expect(check(xml, { namespaces: "resolve", shape: "compact" })).toBeUndefined();
});

describe("work grows in proportion to the input", () => {
  const inSmallChunks = (xml, options) => expect(jsonOf(inPiecesOf(xml, 16), options).error).toBeUndefined();
  const recover = { mode: "recover" };

  test.each([
    ["built-in references", 2_000_000, (n) => `<r>${"&quot;".repeat(n)}</r>`],
    ["references in an attribute", 200_000, (n) => `<r k="${"&quot;".repeat(n)}"/>`],
    ["attributes on one tag", 90_000, (n) => `<r${numbered(n, (i) => ` a${i}="v"`)}/>`],
    [
      "prefixed attributes",
      90_000,
      (n) => `<r xmlns:p="u"${numbered(n, (i) => ` p:a${i}="v"`)}/>`,
      { namespaces: "resolve" },
    ],
    ["distinct names", 1_000_000, (n) => `<r>${numbered(n, (i) => `<n${i}/>`)}</r>`],
    [
      "distinct names, compact",
      100_000,
      (n) => `<r>${numbered(n, (i) => `<n${i}/><a/>`)}</r>`,
      { shape: "compact" },
    ],
    ["one long attribute", 30_000_000, (n) => `<r k="${"v".repeat(n)}"/>`],
    ["stray end tags", 1_000_000, (n) => `${"<a>".repeat(2000)}${"</b>".repeat(n)}`, recover],
    ["stray comment openers", 100_000, (n) => `<r>${"<!-- <? ".repeat(n)}</r>`, recover],
    ["false instructions", 100_000, (n) => `<r>${"<? ".repeat(n)}?></r>`, recover],
    ["control characters", 100_000, (n) => `<r>${"\x04".repeat(n)}</r>`, { illegal: "keep" }],
    [
      "documents with entities",
      20_000,
      (n) => numbered(n, (i) => `<!DOCTYPE r [<!ENTITY e${i} "x">]><r>&e${i};</r>`),
      { multipleRoots: true },
    ],
    [
      "warnings at depth",
      2000,
      (n) => `${"<a>".repeat(n)}${"<b>&nbsp;</b>".repeat(n)}${"</a>".repeat(n)}`,
      { onWarning() {} },
    ],
    ["stray bytes", 200_000, (n) => Buffer.from(`<r>${"é".repeat(n)}</r>`, "latin1"), recover],
    ["false tags", 20_000, (n) => `<r><a${` p="<a q='" r="' "`.repeat(n)}</r>`, recover],
    ["warnings on one line", 40_000, (n) => `<r>${"<a>&nbsp;</a>".repeat(n)}</r>`, { onWarning() {} }],
    ["positions", 100_000, (n) => `<r>${"<a>é</a>".repeat(n)}</r>`, { positions: true }],
    [
      "deep regrouping",
      40_000,
      (n) => `${"<a>".repeat(n)}${"<b/><a/></a>".repeat(n)}`,
      { shape: "compact", limits: { depth: 1e6 } },
    ],
    [
      "long tokens in small chunks",
      400_000,
      (n) =>
        `<!DOCTYPE r [<!--${"d".repeat(n)}-->]><r k="${">".repeat(n)}"${" ".repeat(n)}><!--${">".repeat(n)}--><?p ${"?".repeat(n)}?>&#${"0".repeat(n)}65;<![CDATA[${"]".repeat(n)}]]></r>`,
      { shape: "lossless" },
      inSmallChunks,
    ],
  ])("%s", (_name, size, make, options = {}, read = toJsonBytes) => {
    const tenth = stepsOf(() => read(make(size / 10), options));
    expect(stepsOf(() => read(make(size), options), 14 * tenth)).toBeGreaterThan(tenth);
  });
});

test("names that have been forgotten in a stream come back right", () => {
  const seen = [];
  const parser = eventParser(
    {
      open: (name, attributes) => seen.push(name + Object.keys(attributes)),
      close: (name) => seen.push(name),
    },
    { namespaces: { "urn:p": "q" } },
  );
  parser.write('<p:r xmlns:p="urn:p">');
  for (let index = 0; index < 30_000; index++) parser.write(`<p:n${index} k${index % 9000}=""/>`);
  parser.write("</p:r>");
  parser.end();
  const expected = `q:rxmlns:q ${numbered(30_000, (i) => `q:n${i}k${i % 9000} q:n${i} `)}q:r`;
  expect(seen.join(" ") === expected).toBe(true);
});

test("a result over 31 MiB is whole, also under inherited options", () => {
  const count = 34;
  const xml = `<r>${`<a>${MEGABYTE}</a>`.repeat(count)}</r>`;
  const expected = Buffer.from(JSON.stringify({ r: { a: Array(count).fill(MEGABYTE) } }));
  expect(expected.equals(toJsonBytes(xml, Object.create({ shape: "compact" })))).toBe(true);
});
