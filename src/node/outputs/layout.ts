// Where inputs lie relative to one another, which their outputs repeat below the output folder.
import nativePath, { type PlatformPath } from "node:path";

/**
 * Gives the function that makes an absolute path relative to the deepest folder that holds all of `folders`. On
 * Windows they may lie on several drives or shares, each of which then counts as a folder: `D:\a` becomes `D\a`.
 */
export function belowCommonFolder(
  folders: readonly string[],
  { dirname, join, parse, relative, sep }: PlatformPath = nativePath,
): (path: string) => string {
  const rootOf = (path: string): string => parse(path).root;
  if (new Set(folders.map((folder) => rootOf(folder).toLowerCase())).size > 1) {
    return (path) => join(...rootOf(path).split(/[\\/:?]+/), path.slice(rootOf(path).length));
  }
  let [common = "."] = folders;
  for (const folder of folders) {
    while (relative(common, folder).split(sep)[0] === ".." && common !== dirname(common))
      common = dirname(common);
  }
  return (path) => relative(common, path);
}
