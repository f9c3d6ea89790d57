import { readFileSync } from "node:fs";
import { type Adapter, ability, convertToJson } from "../contenders/adapter.js";

/** Prints the milliseconds from just before the library's import to its first JSON. */
export async function timeColdStart(adapt: (library: unknown) => Adapter): Promise<void> {
  const [libraryUrl = "", inputPath = ""] = process.argv.slice(2);
  const xml = readFileSync(inputPath);
  const start = performance.now();
  convertToJson(ability(adapt(await import(libraryUrl)), "ordered"), xml);
  const milliseconds = performance.now() - start;
  process.stdout.write(`\n${milliseconds}`);
}
