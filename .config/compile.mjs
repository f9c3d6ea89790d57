// Compiles the WebAssembly modules, which are the targets of asconfig.json. The target NAME is compiled from
// assembly/NAME/index.ts to build/NAME.wasm; the scanner's entry is assembly/index.ts.
// Usage: node .config/compile.mjs [NAME...] [--flag for asc...]
import { readFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const given = process.argv.slice(2);
const flags = given.filter((argument) => argument.startsWith("-"));
const names = given.filter((argument) => !argument.startsWith("-"));
const { targets } = JSON.parse(readFileSync("asconfig.json", "utf8"));

for (const name of names.length > 0 ? names : Object.keys(targets)) {
  const entry = name === "scanner" ? "assembly/index.ts" : `assembly/${name}/index.ts`;
  const { error } = await asc.main([entry, "--target", name, "--outFile", `build/${name}.wasm`, ...flags], {
    stdout: process.stdout,
    stderr: process.stderr,
  });
  if (error) process.exitCode = 1;
}
