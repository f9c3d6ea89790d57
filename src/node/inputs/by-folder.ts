import { sep } from "node:path";

/** No path function changes such a last part. */
const PLAIN_NAME = /^(?!\.\.?$)[^/:]+$/;

/**
 * Speeds up a function that moves or normalizes a path and keeps its last part, by calling it once for each
 * folder. Planning is done before any thread starts, and Node's path functions would be most of it.
 */
export function byFolder(move: (path: string) => string): (path: string) => string {
  const prefixes = new Map<string, string>();
  return (path) => {
    const folder = path.slice(0, path.lastIndexOf(sep) + 1);
    const name = path.slice(folder.length);
    if (!PLAIN_NAME.test(name)) return move(path);
    let prefix = prefixes.get(folder);
    if (prefix === undefined) {
      prefix = move(path).slice(0, -name.length);
      prefixes.set(folder, prefix);
    }
    return prefix + name;
  };
}
