// Turns files, folders and globs into a list of files.
import { dirname } from "node:path";
import { kindOfInput, knownFileName } from "./file-names.js";
import { GLOB_SYNTAX, listFolder, listGlob } from "./folders.js";
import { describeFile, type InputFile, tryStat } from "./input-file.js";
import { STANDARD_INPUT } from "./source.js";

function notFound(path: string, base: string, message: string): InputFile[] {
  return [{ path, base, error: Object.assign(new Error(message), { code: "ENOENT", path }) }];
}

/** `onPassedOver` hears how many files of a folder were left out for their extension. */
export async function findInputs(
  names: readonly string[],
  to: string,
  onPassedOver?: (folder: string, count: number) => void,
): Promise<InputFile[]> {
  const found: InputFile[][] = [];
  for (const name of names) {
    const stats = tryStat(name);
    if (name !== STANDARD_INPUT && stats?.isDirectory()) {
      const { files, passedOver } = listFolder(name, knownFileName(to));
      const message = `No file in this folder has a name that marks it as ${kindOfInput(to)}. A glob can pick any files.`;
      found.push(files.length > 0 ? files : notFound(name, name, message));
      if (files.length > 0 && passedOver > 0) onPassedOver?.(name, passedOver);
    } else if (!stats && GLOB_SYNTAX.test(name)) {
      const files = await listGlob(name);
      const base = dirname(`${name.slice(0, name.search(GLOB_SYNTAX))}x`);
      found.push(files.length > 0 ? files : notFound(name, base, "No file matches this pattern."));
    } else found.push([describeFile(name, dirname(name), stats)]);
  }
  return found.flat();
}
