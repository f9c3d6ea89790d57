import { readFileSync } from "node:fs";
import { type Adapter, convertToJson, firstModel, readBytes } from "../contenders/adapter.js";

/** Prints the time and the page faults from just before the library's import to its first JSON or tree. */
export async function timeColdStart(adapt: (library: unknown) => Adapter): Promise<void> {
  const [libraryUrl = "", inputPath = "", action] = process.argv.slice(2);
  const convert = action === "parse" ? readBytes : convertToJson;
  const xml = readFileSync(inputPath);
  const faultsBefore = process.resourceUsage().minorPageFault;
  const start = performance.now();
  convert(firstModel(adapt(await import(libraryUrl))), xml);
  const milliseconds = performance.now() - start;
  const pageFaults = process.resourceUsage().minorPageFault - faultsBefore;
  process.stdout.write(`\n${JSON.stringify({ milliseconds, pageFaults })}`);
}
