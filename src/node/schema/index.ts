import type { Schema } from "../../schema/format.js";

/** Compiles an XSD or a WSDL from its file. It follows relative paths to other files, and never a URL. */
export async function loadSchema(path: string | URL): Promise<Schema> {
  // Few who convert files need the compiler, so it is loaded on demand.
  return (await import("./load.js")).compileFile(path);
}
