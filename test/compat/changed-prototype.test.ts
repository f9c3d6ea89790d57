// Some hosts change Object.prototype. Where it is frozen, assigning a key such as "toString" to a plain object throws.
// Where it has an enumerable key, every `for…in` finds that key.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const PROGRAM = `
import fxp from "./compat/fast-xml-parser/index.js";
import * as js2xmlparser from "./compat/js2xmlparser/index.js";
import js2xmlparser2 from "./compat/js2xmlparser2/index.js";
import libxml from "./compat/libxml-to-js/index.js";
import { createStream, SaXPath } from "./compat/saxpath/index.js";
import xml from "./compat/xml/index.js";
import * as xmlVsJs from "./compat/xml-vs-js/promises.js";
import xml2js from "./compat/xml2js/index.js";
import * as canonical from "./compat/xml2json-canonical/index.js";
import { document } from "./compat/xmlcreate/index.js";
import * as xmljs2 from "./compat/xmljs2/index.js";
import * as xmljsonkit from "./compat/xmljsonkit/index.js";
import { updateXml } from "./edit/index.js";
import * as core from "./index.js";
import { inferFields, inspect } from "./infer/index.js";

const XML = '<isPrototypeOf xmlns:valueOf="urn:v" toString="1" valueOf:k="2"><toLocaleString>1</toLocaleString>' +
  '<toLocaleString>2</toLocaleString><valueOf:a/><hasOwnProperty>x</hasOwnProperty></isPrototypeOf>';
const VALUE = { toString: "1", constructor: { valueOf: "2" } };
const calledBack = (...given) => new Promise((done) => libxml(...given, (error, result) => done(error?.message ?? result)));
const FXP = { ignoreAttributes: false, attributeNamePrefix: "", onDangerousProperty: (name) => name };
const COMPACT = { shape: "compact" };
const USES = {
  reading: async () => [
    ["ordered", "compact", "microxml", "lossless"].map((shape) => core.parse(XML, { shape, limits: { depth: 9 } })),
    core.select(XML, "/*", { fields: { first: { path: "toLocaleString[1]", type: "number" }, all: ["*"] } }),
    inferFields(await inspect(XML), "/*"),
  ],
  writing: () => [
    core.toXml(core.parse(XML), { declaration: { standalone: true } }),
    core.toXml(VALUE, { ...COMPACT, root: "r" }),
    core.document("r", VALUE.constructor, {}).end({ indent: 1 }),
  ],
  editing: () => updateXml("<r><a/></r>", { r: { a: new Map([["b", 1]]) } }, { ...COMPACT, objects: true }),
  "fast-xml-parser": () => [FXP, { ...FXP, preserveOrder: true }, { ...FXP, isArray: () => true, updateTag: () => true }]
    .map((options) => new fxp.XMLParser(options).parse(XML, true)).concat(new fxp.XMLBuilder().build(VALUE)),
  js2xmlparser: () => js2xmlparser.parse("r", { ...VALUE, "@": { toString: 1 } }),
  js2xmlparser2: () => js2xmlparser2("r", { ...VALUE, "@": { toString: 1 } }),
  "libxml-to-js": async () => [await calledBack(XML), await calledBack(XML, "//valueOf:a")],
  saxpath: () => {
    const matches = [];
    const stream = createStream(true, { xmlns: true });
    new SaXPath(stream, "/isPrototypeOf").on("match", (match) => matches.push(match));
    stream.end(XML);
    return matches;
  },
  xml: () => xml({ toString: [{ _attr: { valueOf: 1 } }, { constructor: "x" }] }),
  "xml-vs-js": async () => {
    const value = await xmlVsJs.toJs(XML);
    return [value, await xmlVsJs.toXml(value), await xmlVsJs.toObj(value)];
  },
  xml2js: async () => [
    ...(await Promise.all([{}, { mergeAttrs: true }, { xmlns: true, explicitChildren: true },
      { explicitChildren: true, preserveChildrenOrder: true }].map((options) => xml2js.parseStringPromise(XML, options)))),
    new xml2js.Builder().buildObject({ ...VALUE, $: { toString: 1 } }),
  ],
  "xml2json-canonical": () => [canonical.toJson(XML), canonical.toXml(canonical.toJson(XML, "compact"))],
  xmlcreate: () => document("toString").root().attribute("valueOf", "1").top().toString(),
  xmljs2: async () => new xmljs2.Builder().buildObject(await xmljs2.parseString(XML, { sourcemap: true })),
  xmljsonkit: () => [xmljsonkit.xml2json(XML), xmljsonkit.orderedxml2json(XML, "isPrototypeOf")],
};
const results = {};
for (const [name, use] of Object.entries(USES)) {
  results[name] = await (async () => use())().catch((error) => "failed: " + error.stack);
}
console.log(JSON.stringify(results));
`;

test("the library and every replacement give the same results whatever is done to Object.prototype", () => {
  const resolveDir = fileURLToPath(new URL("../../src", import.meta.url));
  const [{ text }] = buildSync({
    stdin: { contents: PROGRAM, resolveDir },
    bundle: true,
    format: "esm",
    platform: "node",
    loader: { ".wasm": "base64" },
    write: false,
  }).outputFiles;
  const run = (start) =>
    JSON.parse(
      execFileSync(process.execPath, ["--input-type=module"], {
        input: start + text,
        encoding: "utf8",
      }),
    );
  const usual = run("");
  expect(JSON.stringify(usual)).not.toContain("failed: ");
  expect(run("Object.freeze(Object.prototype);\n")).toEqual(usual);
  expect(run("Object.prototype.stray = 'x'; Object.prototype.helper = function () {};\n")).toEqual(usual);
});
