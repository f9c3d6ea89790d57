import scanner from "../../build/scanner.wasm";
import { fromBase64 } from "./strings.js";

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  if (typeof scanner === "object") return scanner;
  return new WebAssembly.Module(typeof scanner === "string" ? fromBase64(scanner) : scanner());
}

export function scannerModule(): WebAssembly.Module {
  compiled ??= compile();
  return compiled;
}
