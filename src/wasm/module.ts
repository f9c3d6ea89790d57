import { fromBase64 } from "./strings.js";

/**
 * What importing a .wasm file gives. It is base64 in the default builds, as Node decodes that natively; a function that
 * unpacks the bytes in the build for browsers; and a compiled module in those for edge runtimes, which may not compile.
 */
export type ModuleSource = string | (() => Uint8Array<ArrayBuffer>) | WebAssembly.Module;

const compiled = new Map<ModuleSource, WebAssembly.Module>();

/** Compiles each module once, when it is first used. */
export function loadModule(source: ModuleSource): WebAssembly.Module {
  if (typeof source === "object") return source;
  const module =
    compiled.get(source) ??
    new WebAssembly.Module(typeof source === "string" ? fromBase64(source) : source());
  compiled.set(source, module);
  return module;
}
