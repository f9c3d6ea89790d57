import fc from "fast-check";
import { expect, test } from "vitest";
import { updateXml } from "../../src/edit/index.js";
import { parse } from "../../src/index.js";
import { documents } from "../support/documents.js";
import { withLibxml2 } from "../support/libxml2.js";
import { editCompact, editTree, randomFrom, treeAccess } from "./random-edits.js";

const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) };
const whitespace = fc.constantFrom("content", "content", "keep", "trim");
const namespaces = fc.constantFrom("keep", "keep", "strip", "resolve", { "urn:p": "m", "urn:q": "" });
const mode = fc.constantFrom("standard", "strict", "recover");
const trim = (text) => text.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, "");

/** A copy without what describes the original, and trimmed where the reader trims. */
function treeContent(value, options) {
  return JSON.parse(JSON.stringify(value), function (key, member) {
    if (key === "uri" || key === "position") return undefined;
    const isChildren =
      options.shape === "microxml"
        ? key === "2" && typeof this[1] === "object" && !Array.isArray(this[1])
        : key === "children";
    if (options.whitespace !== "trim" || !isChildren || !Array.isArray(member)) return member;
    return member
      .map((child) => (typeof child === "string" ? trim(child) : child))
      .filter((child) => child !== "");
  });
}

/** One spelling for all that the compact shape cannot tell apart. */
function compactContent(value, options) {
  const text = (each) => (options.whitespace === "trim" ? trim(String(each ?? "")) : String(each ?? ""));
  if (typeof value !== "object" || value === null) return compactContent({ "#text": value }, options);
  const entries = Object.entries(value).flatMap(([key, member]) => {
    if (key.startsWith("@")) return [[key, String(member)]];
    if (key === "#text") return [];
    const list = [member].flat();
    const content = (each) =>
      key === "#children" && typeof each === "string" ? text(each) : compactContent(each, options);
    const items = list.map(content).filter((each) => each !== "");
    return items.length > 0 ? [[key, items]] : [];
  });
  const own = text(value["#text"]);
  const isLayout = trim(own) === "" && entries.some(([key]) => !key.startsWith("@"));
  return Object.fromEntries([...entries, ["#text", isLayout ? "" : own]]);
}

// The DTD tells b from q:b, which a value without prefixes cannot.
const editable = documents.map((xml) => xml.replaceAll("q:b", "q:c"));

function checkEdits(options, edit, contentOf) {
  const property = fc.property(editable, options, fc.nat(), (xml, options, seed) => {
    const random = randomFrom(seed);
    const value = parse(xml, options);
    for (let count = 1 + random.below(4); count > 0; count--) edit(value, random, options);
    const before = JSON.stringify(value);
    const result = updateXml(xml, value, options);
    expect(JSON.stringify(value)).toBe(before);
    expect(contentOf(parse(result, options), options)).toEqual(contentOf(value, options));
    withLibxml2(result, () => {});
    if (seed % 4 === 0)
      expect(Buffer.from(updateXml(Buffer.from(xml), value, options)).toString()).toBe(result);
  });
  fc.assert(property, settings);
}

test.each(["ordered", "microxml", "lossless"])("random edits in the %s shape read back", (shape) => {
  const options = { shape: fc.constant(shape), whitespace, namespaces, mode, positions: fc.boolean() };
  checkEdits(fc.record(options), editTree, treeContent);
});

test("random edits in the compact shape read back", () => {
  const options = {
    shape: fc.constant("compact"),
    whitespace,
    namespaces,
    arrays: fc.constantFrom(false, true, "a"),
    objects: fc.constantFrom(false, true, "b"),
    keepOrder: fc.constantFrom([], [], "b", "/root"),
    types: fc.constantFrom(undefined, "auto"),
  };
  checkEdits(fc.record(options), editCompact, compactContent);
});

/** Indented data in which each element has an id and a spelling of its own. */
function sample(random) {
  const lineEnd = random.pick(["\n", "\r\n"]);
  const spellings = new Map<string, string>();
  const element = (depth) => {
    const id = `e${spellings.size}`;
    spellings.set(id, "");
    const name = random.pick(["a", "a", "b", "c"]);
    const tag = `<${name}${random.pick([` id="${id}"`, `  id = '${id}'`, `${lineEnd}id="${id}" k='&#x41;'`])}`;
    const line = (inner) => lineEnd + "\t".repeat(inner);
    const count = depth === 0 ? 4 : depth < 3 ? random.below(4) : 0;
    const children = Array.from({ length: count }, () =>
      [random.pick(["", "", `<!--${spellings.size}-->`]), element(depth + 1)]
        .filter(Boolean)
        .map((node) => line(depth + 1) + node)
        .join(""),
    );
    const content = count
      ? children.join("") + line(depth)
      : random.pick(["", "&#65;", "<![CDATA[<]]>", "a<?i?>b"]);
    spellings.set(id, content || random.below(2) ? `${tag}>${content}</${name} >` : `${tag} />`);
    return spellings.get(id);
  };
  return { xml: element(0), spellings };
}

/** The JSON of each element that has an id, unless text before it decides how its blanks are read. */
function elementsById(value, shape) {
  const found = new Map<string, string>();
  const tree = treeAccess(shape);
  const visit = (node) => {
    if (typeof node !== "object") return;
    const isTree = shape !== "compact" && node.type !== "document";
    if (isTree && !tree.isElement(node)) return;
    const id = isTree ? tree.attributes(node).id : node["@id"];
    if (id) found.set(id, JSON.stringify(node));
    for (const child of isTree ? tree.children(node) : Object.values(node).flat()) {
      if (isTree && shape !== "lossless" && typeof child === "string" && trim(child)) return;
      visit(child);
    }
  };
  visit(value);
  return found;
}

test.each(["ordered", "microxml", "lossless", "compact"])(
  "untouched elements keep their bytes: %s",
  (shape) => {
    let untouched = 0;
    for (let seed = 0; seed < settings.numRuns; seed++) {
      const random = randomFrom(seed * 7919 + settings.seed);
      const { xml, spellings } = sample(random);
      const value = parse(xml, { shape });
      const before = elementsById(value, shape);
      for (let count = 1 + random.below(4); count > 0; count--)
        (shape === "compact" ? editCompact : editTree)(value, random, { shape });
      const result = updateXml(xml, value, { shape });
      for (const [id, json] of elementsById(value, shape)) {
        if (json !== before.get(id)) continue;
        expect(result, `seed ${seed}`).toContain(spellings.get(id));
        untouched++;
      }
    }
    expect(untouched).toBeGreaterThan(settings.numRuns);
  },
);
