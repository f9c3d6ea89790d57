// The package's entries. They are listed in one place, `exports` in package.json: add one there.
import { existsSync, readFileSync } from "node:fs";

export interface Entry {
  /** Its path in dist/, without the extension. */
  name: string;
  source: string;
  /** It has the conditions of browsers and edge runtimes, and so a build for each of them. */
  isPortable: boolean;
  /** `require()` returns its default export, a function, as in the library that it replaces. */
  isCallable: boolean;
}

interface Conditions {
  workerd?: string | { import: string; require: string };
}

/** `./a/b` is built from src/a/b.ts or src/a/b/index.ts. A replaced library's `lib` folder is not copied in src/. */
function sourceOf(name: string): string {
  const path = ["src", ...name.split("/").filter((part) => part !== "lib")].join("/");
  const source = [`${path}.ts`, `${path}/index.ts`].find(existsSync);
  if (!source)
    throw new Error(`package.json exports "./${name}", but there is no ${path}.ts or ${path}/index.ts`);
  return source;
}

const exported: Record<string, Conditions> = JSON.parse(readFileSync("package.json", "utf8")).exports;

export const ENTRIES: Entry[] = Object.entries(exported)
  .filter(([subpath]) => subpath !== "./package.json")
  .map(([subpath, { workerd }]) => {
    const name = subpath === "." ? "index" : subpath.slice("./".length);
    return {
      name,
      source: sourceOf(name),
      isPortable: workerd !== undefined,
      // Edge bundlers can `require` an ES module, so only a callable entry needs a file of its own for that.
      isCallable: typeof workerd === "object",
    };
  });
