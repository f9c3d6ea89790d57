import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inspect } from "../../src/infer/index.js";
import { OutlineMerger } from "../../src/infer/tally.js";
import { libxml2Ordered } from "../support/libxml2.js";
import { inPiecesOf } from "../support/reading.js";
import { documentSets } from "./documents.js";
import { byPath, times } from "./support.js";

const numRuns = Math.max(25, Math.round(Number(process.env.RUNS) / 7));

const pathsOf = async (xml, options?) => byPath(await inspect(xml, options));

test("an outline has each path's counts, type and sample, as plain JSON", async () => {
  const outline = await inspect(`<shop xmlns="urn:shop">
    <tea id="1"><tag>hot</tag><tag>green</tag><note>Brew\n  it <b>well</b></note></tea>
    <tea id="2" sale="true"><tag>cold</tag></tea></shop>`);
  expect(JSON.parse(JSON.stringify(outline))).toStrictEqual(outline);
  const paths = byPath(outline);
  expect(Object.keys(paths)).not.toContain("/shop/@xmlns");
  expect(paths).toMatchObject({
    "/shop": { count: 1, type: "empty", prose: false },
    "/shop/tea": { count: 2, min: 2, max: 2 },
    "/shop/tea/@id": { count: 2, type: "number", sample: "1" },
    "/shop/tea/@sale": { count: 1, type: "boolean" },
    "/shop/tea/tag": { count: 3, min: 1, max: 2, type: "string", sample: "hot" },
    "/shop/tea/note": { count: 1, min: 0, max: 1, prose: true, sample: "Brew it" },
  });
});

describe("types", () => {
  const typeOf = async (...values) =>
    (await pathsOf(`<r>${values.map((value) => `<v>${value}</v>`).join("")}</r>`))["/r/v"].type;

  test.each([
    "0",
    "-3",
    "7.50",
    "100",
    "0.0",
    "-0.5",
    "0.000001",
    " 12\n",
    "9007199254740991",
    "0.30000000000000004",
  ])("%j is a number", async (value) =>
    expect([await typeOf(value), await typeOf(1, value)]).toEqual(["number", "number"]),
  );

  test.each(
    [
      "007",
      "00",
      "+1",
      "-0",
      "-0.0",
      "1e3",
      "1.",
      ".5",
      "-",
      "1.2.3",
      "1 2",
      "0x1F",
      "0.0000001",
      "NaN",
      "True",
    ].concat(["9007199254740992", "0.12345678901234567890", "1\u00a0", "١"]),
  )("%j is a string", async (value) => {
    expect([await typeOf(value), await typeOf(1, value)]).toEqual(["string", "string"]);
  });

  test("blanks have no say, and a value may come in pieces", async () => {
    expect(await typeOf("", " ")).toBe("empty");
    expect(await typeOf("true", "", "false")).toBe("boolean");
    expect(await typeOf("true", "1")).toBe("string");
    expect(await typeOf("1<![CDATA[.5]]>&#48;<!-- -->")).toBe("number");
    expect(await typeOf("1<!-- --> <![CDATA[2]]>")).toBe("string");
  });
});

test("a sample is short, and ends in no half of a character", async () => {
  const { sample } = (await pathsOf(`<r>${"🌲".repeat(500)}</r>`))["/r"];
  expect(sample).toBe(`${"🌲".repeat(23)}…`);
});

test("counts agree with libxml2's tree, however the input is split", async () => {
  const check = async ([xml], size) => {
    const expected = {};
    // From the fourth nesting of a name on, an element's content is counted with the third.
    const count = (element, names) => {
      const children = element.children.filter((child) => typeof child !== "string");
      const here = `/${names.join("/")}`;
      expected[here].instances.push(children.map(({ name }) => name));
      for (const child of children) {
        const path = [...names, child.name];
        const isRecursive = names.filter((name) => name === child.name).length >= 3;
        expected[`/${path.join("/")}`] ??= { parent: here, name: child.name, instances: [] };
        if (isRecursive) expected[`/${path.join("/")}`].instances.push([]);
        count(child, isRecursive ? names.slice(0, names.lastIndexOf(child.name) + 1) : path);
      }
    };
    expected["/r"] = { instances: [] };
    count(libxml2Ordered(xml), ["r"]);
    const outline = await inspect(xml);
    const paths = byPath(outline);
    expect(
      Object.keys(paths)
        .filter((path) => !path.includes("@"))
        .sort(),
    ).toEqual(Object.keys(expected).sort());
    for (const [path, { parent, name, instances }] of Object.entries(expected).slice(1)) {
      const each = expected[parent].instances.map((names) => names.filter((other) => other === name).length);
      const { count, min, max } = paths[path];
      expect([path, count, min, max]).toEqual([path, instances.length, Math.min(...each), Math.max(...each)]);
    }
    expect(await inspect(inPiecesOf(Buffer.from(xml), size))).toEqual(outline);
  };
  await fc.assert(fc.asyncProperty(documentSets, fc.integer({ min: 1, max: 9 }), check), {
    seed: 1,
    numRuns,
  });
});

test("merged outlines are the outline of all the documents", async () => {
  const check = async (documents) => {
    const merger = new OutlineMerger();
    for (const xml of documents) merger.add(await inspect(xml));
    expect(merger.outline).toEqual(await inspect(documents.join(""), { multipleRoots: true }));
  };
  await fc.assert(fc.asyncProperty(documentSets, check), { seed: 2, numRuns });
});

describe("the number of paths is bounded", () => {
  const sizeOf = async (xml) => Object.keys(await pathsOf(xml)).length;

  test("under recursion", async () => {
    expect(await sizeOf(`${"<a><b>".repeat(1000)}${"</b></a>".repeat(1000)}`)).toBe(7);
  });

  test("under depth", async () => {
    expect(await sizeOf(times(2000, (n) => `<e${n}>`) + times(2000, (n) => `</e${1999 - n}>`))).toBe(101);
  });

  test("under endless names, which are still counted", async () => {
    const paths = await pathsOf(`<r>${times(5000, (n) => `<e${n}/><x a${n}="" xmlns:p${n}="u"/>`)}</r>`);
    expect(Object.keys(paths).length).toBeLessThan(2010);
    expect(paths["/r/*"].count).toBe(4001);
    expect(paths["/r/x/@*"].count).toBe(4500);
  });

  test("under names that multiply, in one document and in many", async () => {
    const branch = (n) => `<b${n}>${times(200, (m) => `<c${m}/>`)}</b${n}>`;
    const merger = new OutlineMerger();
    for (let n = 0; n < 300; n++) merger.add(await inspect(`<r>${branch(n)}</r>`));
    expect(Object.keys(byPath(merger.outline)).length).toBeLessThan(20_000);
    expect(await sizeOf(`<r>${times(300, branch)}</r>`)).toBeLessThan(20_000);
  });
});

test("it takes the reading options, and gives no warning of its own", async () => {
  const warnings = [];
  const onWarning = ({ code }) => warnings.push(code);
  await inspect("<p>\n<a/>\n<b/>\nword</p>", { onWarning });
  expect(warnings).toEqual([]);
  const paths = await pathsOf("<p:r><p:a>1 & 2</p:a></p:r>", {
    namespaces: "strip",
    mode: "recover",
    onWarning,
  });
  expect(paths["/r/a"].sample).toBe("1 & 2");
  expect(warnings).toHaveLength(1);
});

test("it rejects on bad input and on an abort, and lets go of the source", async () => {
  let isCancelled = false;
  const stream = new ReadableStream({
    pull: (controller) => controller.enqueue("<a>\n</b>"),
    cancel: () => {
      isCancelled = true;
    },
  });
  await expect(inspect(stream)).rejects.toMatchObject({ name: "XmlError", line: 2 });
  expect(isCancelled).toBe(true);
  await expect(inspect(7)).rejects.toThrow("Expected XML");
  await expect(inspect("<a/>", { signal: AbortSignal.abort("enough") })).rejects.toBe("enough");
});
