import scanner from "../../build/scanner.wasm";
import { fromBase64 } from "./strings.js";

let compiled: WebAssembly.Module | undefined;

export function scannerModule(): WebAssembly.Module {
  compiled ??= typeof scanner === "string" ? new WebAssembly.Module(fromBase64(scanner)) : scanner;
  return compiled;
}
