// Every module that the command loads adds to the time of a small conversion.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { CLI } from "./support.js";

/** The sources whose code is in the files that are loaded at the start. The bundler names each in a comment. */
function sourcesAtStart(): string[] {
  const files = new Set([CLI]);
  const sources: string[] = [];
  for (const file of files) {
    const code = readFileSync(file, "utf8");
    for (const [, name] of code.matchAll(/^(?:import|export)[^;"()]*"(\.[^"]+)"/gm))
      files.add(join(dirname(file), name));
    for (const [, source] of code.matchAll(/^\/\/ src\/(\S+)/gm)) sources.push(source);
  }
  return sources;
}

it("starts without the code for output files, threads, archives, inference, Parquet and schemas", () => {
  const sources = sourcesAtStart();
  expect(sources).toContain("node/convert/one-pass.ts");
  const rare =
    /^(node\/(outputs\/(write|plan)|parallel\/\w+\/|inputs\/archives|inference)|infer|schema|formats\/parquet\/)/;
  expect(sources.filter((source) => rare.test(source))).toEqual([]);
});
