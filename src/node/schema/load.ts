import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { compileWith } from "../../schema/compile/index.js";
import { isUrl } from "../../schema/compile/sources.js";
import type { Schema } from "../../schema/format.js";
import { describe } from "../../surface/utilities.js";

/** A location is a URI, so a space in a file's name may be spelt `%20`. */
function spellingsOf(location: string): string[] {
  try {
    return [location, decodeURIComponent(location)];
  } catch {
    return [location];
  }
}

function readRelative(location: string, reference: string): Uint8Array | undefined {
  if (spellingsOf(reference).some((each) => isUrl(each) || isAbsolute(each) || each.startsWith("\\")))
    return undefined;
  for (const path of spellingsOf(location)) {
    try {
      return readFileSync(path);
    } catch (error) {
      if (!/^(?:ENOENT|ENOTDIR|EISDIR)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
  }
  return undefined;
}

export async function compileFile(path: string | URL): Promise<Schema> {
  const location = path instanceof URL ? fileURLToPath(path) : path;
  if (typeof location !== "string")
    throw new TypeError(`The path must be a string or a file URL, not ${describe(path)}`);
  return compileWith(await readFile(location), location, readRelative);
}
