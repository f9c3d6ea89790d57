import type { DocumentNode } from "./nodes.js";
import type { Options, Profile } from "./options.js";
import { toJson } from "./to-json.js";

type FileSystem = typeof import("node:fs");

/** Found at run time: an import would keep the whole entry from loading where there are no files. */
function fileSystem(): FileSystem {
  const { process } = globalThis;
  const fs = process?.getBuiltinModule?.("node:fs") ?? process?.mainModule?.require("node:fs");
  if (fs) return fs;
  throw new Error("Reading files needs Node 20.16 or later. Elsewhere, pass the content to toJson().");
}

export async function toJsonFromFile(path: string | URL, options?: Options | Profile): Promise<DocumentNode> {
  return toJson(await fileSystem().promises.readFile(path), options);
}

export function toJsonFromFileSync(path: string | URL, options?: Options | Profile): DocumentNode {
  return toJson(fileSystem().readFileSync(path), options);
}
