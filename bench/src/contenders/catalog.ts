import type { Adapter } from "./adapter.js";

export interface AdapterModule {
  /** Takes the library as an argument, so that its import can be timed, or replaced by a bundle. */
  adapt(library: unknown): Adapter | Promise<Adapter>;
}

interface Library {
  /** What a user would import. */
  specifier?: string;
  load(): Promise<AdapterModule>;
}

const libraries = {
  xmltape: { specifier: "xmltape", load: () => import("./xmltape.js") },
  "xmltape-xml2js": { specifier: "xmltape/compat/xml2js", load: () => import("./xml2js.js") },
  // The entry without Node's streams is the smaller one, and the quicker to load.
  txml: { specifier: "txml/txml", load: () => import("./txml.js") },
  "fast-xml-parser": { specifier: "fast-xml-parser", load: () => import("./fast-xml-parser.js") },
  xml2js: { specifier: "xml2js", load: () => import("./xml2js.js") },
  "@rgrove/parse-xml": { specifier: "@rgrove/parse-xml", load: () => import("./parse-xml.js") },
  htmlparser2: { specifier: "htmlparser2", load: () => import("./htmlparser2.js") },
  saxes: { specifier: "saxes", load: () => import("./saxes.js") },
  saxen: { specifier: "saxen", load: () => import("./saxen.js") },
  "sax-wasm": { specifier: "sax-wasm", load: () => import("./sax-wasm.js") },
  "libxml2-wasm": { specifier: "libxml2-wasm", load: () => import("./libxml2-wasm.js") },
  camaro: { specifier: "camaro", load: () => import("./camaro.js") },
  bun: { load: () => import("./bun.js") },
  // The floors do no parsing; the clone needs xmltape to make the tree that it copies.
  "copy-bytes": { load: async () => ({ adapt: () => ({}) }) },
  "clone-tree": { specifier: "xmltape", load: () => import("./xmltape.js") },
} satisfies Record<string, Library>;

export type Contender = keyof typeof libraries;

export const LIBRARIES: Record<Contender, Library> = libraries;

export function isContender(name: string): name is Contender {
  return Object.hasOwn(LIBRARIES, name);
}

export function isOurs(name: string): boolean {
  return name.startsWith("xmltape");
}

export function isFloor(name: string): boolean {
  return ["copy-bytes", "clone-tree", "two-processes", "inflate", "cat"].includes(name);
}

/** With `--baseline`, each of our contenders has a twin that runs the earlier build, named with this prefix. */
const BASELINE = "baseline:";

export const baselineOf = (name: string): string => BASELINE + name;

export const isBaseline = (name: string): boolean => name.startsWith(BASELINE);

export function withoutBaseline<Name extends string>(name: Name): Name {
  return isBaseline(name) ? (name.slice(BASELINE.length) as Name) : name;
}
