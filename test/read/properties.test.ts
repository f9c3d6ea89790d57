import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, parse, select, toJson, toJsonBytes } from "../../src/index.js";
import { WINDOW } from "../../src/read/input/intake.js";
import { cuts, documents, paths, readingOptions } from "../support/documents.js";
import { libxml2Ordered, withLibxml2 } from "../support/libxml2.js";
import { inPiecesOf, jsonOf, splitAt, valuesOf } from "../support/reading.js";

const holds = (property, scale = 1) =>
  fc.assert(property, { seed: 20, numRuns: scale * Number(process.env.RUNS) });

/** For each typed path of `readingOptions`: what libxml2 finds there under any prefix, and the values that fit. */
const TYPED = {
  "b/c": ["//*[local-name()='b']/*[local-name()='c']", /^-?\d{1,15}(\.\d+)?$/],
  "item/@id": ["//*[local-name()='item']/@id", /^(true|false|1|0)$/],
};

/** Every generated document is well-formed, so only a value that does not fit its type may be refused. */
function fitsItsTypes([xml, { types }]) {
  const typed = Object.keys(TYPED).filter((path) => types?.[path]);
  const fits = (node, pattern) => pattern.test(node.content) && !node.get("*");
  return withLibxml2(xml, (document) =>
    typed.every((path) => document.find(TYPED[path][0]).every((node) => fits(node, TYPED[path][1]))),
  );
}

// Filtering by our own parser would hide a document that it wrongly refuses.
const readable = fc.tuple(documents, readingOptions).filter(fitsItsTypes);

describe("for any document and options", () => {
  test("the ordered shape is what libxml2 reads", () => {
    holds(
      fc.property(documents, (xml) => {
        expect(parse(xml, { whitespace: "keep" })).toEqual(libxml2Ordered(xml.replace(/\r\n?/g, "\n")));
      }),
    );
  });

  test("toJson is byte for byte JSON.stringify of parse", () => {
    holds(
      fc.property(readable, ([xml, options]) => {
        const expected = JSON.stringify(parse(xml, options), null, options.indent);
        expect(toJson(xml, options)).toBe(expected);
        expect(Buffer.from(toJsonBytes(xml, options)).equals(Buffer.from(expected))).toBe(true);
        expect(check(xml, options)).toBeUndefined();
      }),
      4,
    );
  });

  test("a string, its UTF-8 and its UTF-16 agree", () => {
    holds(
      fc.property(readable, ([xml, given]) => {
        const options = { ...given, positions: false };
        const expected = toJson(xml, options);
        const bytes = new TextEncoder().encode(xml);
        expect(toJson(bytes, options)).toBe(expected);
        expect(toJson(bytes.buffer, options)).toBe(expected);
        expect(toJson(Buffer.from(`\ufeff${xml}`, "utf16le"), options)).toBe(expected);
      }),
    );
  });

  test("no way of splitting changes the values, the warnings or the place of an error", () => {
    const damaged = fc
      .tuple(documents, fc.nat(3000), fc.constantFrom("", "", "&", "<", "]]>", "</x>", "\u0001", '"'))
      .map(([xml, place, junk]) => splitAt(xml, [place]).join(junk));
    const modes = fc.constantFrom("standard", "recover", "html");
    holds(
      fc.property(
        damaged,
        readingOptions,
        modes,
        fc.option(paths),
        cuts,
        (xml, given, mode, path, places) => {
          const options = { ...given, mode, select: path ?? undefined };
          for (const input of [xml, Buffer.from(xml)]) {
            const whole = valuesOf([input], options);
            expect(valuesOf(splitAt(input, places), options)).toEqual(whole);
            expect(valuesOf(inPiecesOf(input, 1), options)).toEqual(whole);
            expect(jsonOf(inPiecesOf(input, 1), options)).toEqual(jsonOf([input], options));
          }
        },
      ),
    );
  });

  test("the window's edge may fall anywhere", () => {
    holds(
      fc.property(readable, fc.nat(), fc.constantFrom(1, 2, 3), ([xml, given], place, windows) => {
        const options = { ...given, positions: false };
        const root = xml.indexOf("<root ");
        const expected = toJson(xml, options);
        // Blanks inside the root's tag move the rest without changing any value.
        const padding = " ".repeat(windows * WINDOW - root - (place % (xml.length - root)));
        const padded = xml.replace("<root ", `<root ${padding}`);
        expect(toJson(padded, options)).toBe(expected);
        expect(JSON.stringify(parse(Buffer.from(padded), options), null, options.indent)).toBe(expected);
      }),
    );
  });
});

/** The elements that a path matches, outermost only, found by walking the tree. */
function matchesOf(root, isMatch, ancestors = [], siblings = [root]) {
  if (isMatch(root, ancestors, siblings)) return [root];
  const children = root.children.filter((child) => child.attributes);
  return children.flatMap((child) => matchesOf(child, isMatch, [...ancestors, root.name], children));
}

const PATH_MODELS = {
  a: ({ name }) => name === "a",
  "/root": (_, above) => above.length === 0,
  "/root/*": (_, above) => above.length === 1,
  "/root/a": ({ name }, above) => name === "a" && above.length === 1,
  "a/b": ({ name }, above) => name === "b" && above.at(-1) === "a",
  "//a//b": ({ name }, above) => name === "b" && above.includes("a"),
  "*[@k]": ({ attributes }) => Object.hasOwn(attributes, "k"),
  '*[@k=""]': ({ attributes }) => attributes.k === "",
  "p:*": ({ name }) => name.startsWith("p:"),
  "a | 名前": ({ name }) => name === "a" || name === "名前",
  "b[2]": (node, _, siblings) => siblings.filter(({ name }) => name === "b")[1] === node,
  "*[@k][1]": (node, _, siblings) =>
    siblings.find(({ attributes }) => Object.hasOwn(attributes, "k")) === node,
};

/** Under "resolve" a record also gets the declarations that its attributes need, which namespaces.test.ts checks. */
function withoutDeclarations(records, { namespaces, shape }) {
  if (namespaces !== "resolve" || (shape !== "ordered" && shape !== "lossless")) return records;
  return JSON.parse(JSON.stringify(records, (key, value) => (key.startsWith("xmlns:") ? undefined : value)));
}

describe("each record equals its subtree in the whole parse", () => {
  const modelled = fc.constantFrom(...Object.keys(PATH_MODELS));

  test("in the shapes that are trees", () => {
    holds(
      fc.property(readable, modelled, cuts, ([xml, given], path, places) => {
        fc.pre(given.shape === "ordered" || given.shape === "lossless");
        const options = { ...given, raw: [] };
        const whole = parse(xml, options);
        const root = whole.type ? whole.children.find((child) => child.type === "element") : whole;
        const expected = matchesOf(root, PATH_MODELS[path]);
        const records = select(xml, path, options);
        expect(withoutDeclarations(records, options)).toEqual(withoutDeclarations(expected, options));
        const lines = records.map((record) => `${JSON.stringify(record)}\n`).join("");
        expect(jsonOf(splitAt(xml, places), { ...options, select: path }).json).toBe(lines);
      }),
      2,
    );
  });

  test("in every shape, with every option", () => {
    const childrenOf = {
      ordered: (root) => root.children.filter((child) => child.name),
      microxml: (root) => root[2].filter(Array.isArray),
      lossless: ({ children }) =>
        children.find(({ type }) => type === "element").children.filter(({ type }) => type === "element"),
      compact: (whole) =>
        Object.values(whole)
          .flat()[0]
          ["#children"].flatMap((child) => (typeof child === "string" ? [] : Object.values(child))),
    };
    holds(
      fc.property(readable, cuts, ([xml, given], places) => {
        // Keeping the root's order lists its children, and changes nothing inside them.
        const options =
          given.shape === "compact" ? { ...given, keepOrder: [...(given.keepOrder ?? []), "/*"] } : given;
        const expected = childrenOf[options.shape](parse(xml, options));
        const { values } = valuesOf(splitAt(xml, places), { ...options, select: "/*/*" });
        expect(withoutDeclarations(values, options)).toEqual(withoutDeclarations(expected, options));
      }),
      2,
    );
  });
});
