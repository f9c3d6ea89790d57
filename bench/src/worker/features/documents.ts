// Trials of single features on a whole document.
import { isDeepStrictEqual } from "node:util";
import type * as FastXmlParser from "fast-xml-parser";
import { decode } from "../../contenders/adapter.js";
import type { Input } from "../../inputs/files.js";
import { digestOf, findDifference } from "../../verify/digest.js";
import type { Tree } from "../../verify/tree.js";
import { type Trial, trialOf } from "../trial.js";
import { CITATION_TRIALS } from "./citations.js";
import { COLUMN_TRIALS } from "./columns.js";
import { JSON_TO_XML_TRIALS } from "./json-to-xml.js";
import type { Options, Xmltape } from "./library.js";
import { SCHEMA_TRIALS } from "./schemas.js";

async function readByReference(xml: Uint8Array): Promise<Tree> {
  return (await import("../../verify/reference.js")).referenceTree(xml);
}

function compareTrees(actual: Tree, expected: Tree): string | undefined {
  const digest = digestOf(expected, "document");
  return findDifference(() => actual, { document: digest, "by-name": digest }, "document");
}

const elementsOf = (tree: Tree): Tree[] => [
  tree,
  ...tree.children.flatMap((child) => (typeof child === "string" ? [] : elementsOf(child))),
];

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Renames the elements, and leaves the attributes their local names, without the declarations. */
function renamed(tree: Tree, rename: (name: string) => string): Tree {
  for (const element of elementsOf(tree)) {
    const attributes = Object.entries(element.attributes).filter(([name]) => !/^xmlns(:|$)/.test(name));
    element.name = rename(element.name);
    element.attributes = Object.fromEntries(attributes.map(([name, value]) => [localName(name), value]));
  }
  return tree;
}

/** Gives each namespace that has a prefix another one. */
function prefixMap(xml: Uint8Array): Options {
  const declarations = decode(xml).matchAll(/\sxmlns:([\w.-]+)=["']([^"']+)/g);
  return Object.fromEntries([...declarations].map(([, prefix, uri]) => [uri, `my-${prefix}`]));
}

export const DOCUMENT_TRIALS = {
  ...CITATION_TRIALS,
  ...COLUMN_TRIALS,
  ...JSON_TO_XML_TRIALS,
  ...SCHEMA_TRIALS,

  check: ({ check }: Xmltape, xml: Uint8Array, input: Input) =>
    trialOf({ check }, { action: "check" }, xml, input),

  parse: (xmltape: Xmltape, xml: Uint8Array, { expected }: Input): Trial => ({
    run: () => xmltape.parse(xml),
    verify: (tree) => findDifference(() => tree as Tree, expected, "document"),
  }),

  json: (xmltape: Xmltape, xml: Uint8Array, { expected }: Input): Trial => ({
    run: () => xmltape.toJsonBytes(xml),
    verify: (json) => findDifference(() => JSON.parse(decode(json as Uint8Array)), expected, "document"),
  }),

  "json-string": (xmltape: Xmltape, xml: Uint8Array, { expected }: Input): Trial => ({
    run() {
      const json = xmltape.toJson(xml);
      // V8 joins the pieces of a concatenated string at its first use, which has to be timed too.
      if (json.indexOf("{") < 0) throw new Error("no JSON was written");
      return json;
    },
    verify: (json) => findDifference(() => JSON.parse(json as string), expected, "document"),
  }),

  "strip-prefixes": (xmltape: Xmltape, xml: Uint8Array): Trial => ({
    run: () => xmltape.toJsonBytes(xml, { namespaces: "strip" }),
    verify: async (json) =>
      compareTrees(
        renamed(JSON.parse(decode(json as Uint8Array)), String),
        renamed(await readByReference(xml), localName),
      ),
  }),

  "map-prefixes"(xmltape: Xmltape, xml: Uint8Array): Trial {
    const options = { namespaces: prefixMap(xml) };
    const withoutOurPrefix = (name: string): string => name.replace(/^my-[^:]*:/, "");
    return {
      run: () => xmltape.toJsonBytes(xml, options),
      verify: async (json) =>
        compareTrees(
          renamed(JSON.parse(decode(json as Uint8Array)), withoutOurPrefix),
          renamed(await readByReference(xml), localName),
        ),
    };
  },

  inspect: (xmltape: Xmltape, xml: Uint8Array): Trial => ({
    run: () => xmltape.inspect(xml),
    async verify(outline) {
      const text = JSON.stringify(outline);
      const names = new Set(elementsOf(await readByReference(xml)).map(({ name }) => name));
      const absent = [...names].find((name) => !text.includes(name));
      return absent && `the outline lacks ${absent}`;
    },
  }),

  /** Sets one attribute in the middle of the document. */
  edit(xmltape: Xmltape, xml: Uint8Array): Trial {
    const value = xmltape.parse(xml);
    const elements = elementsOf(value);
    (elements[elements.length >> 1] as Tree).attributes.edited = "yes";
    return {
      run: () => xmltape.updateXml(xml, value),
      verify: async (edited) => compareTrees(await readByReference(edited as Uint8Array), value),
    };
  },

  /** The defaults drop attributes and convert numbers, so the original's result is the reference. */
  "default-parser"({ XMLParser }: typeof FastXmlParser, xml: Uint8Array): Trial {
    const parser = new XMLParser();
    const text = decode(xml);
    return {
      run: () => parser.parse(text),
      async verify(value) {
        const original = await import("fast-xml-parser");
        return isDeepStrictEqual(value, new original.XMLParser().parse(text))
          ? undefined
          : "differs from the original";
      },
    };
  },
} satisfies Record<string, (library: never, xml: Uint8Array, input: Input) => Trial>;
