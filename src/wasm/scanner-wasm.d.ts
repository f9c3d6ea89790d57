declare module "*/scanner.wasm" {
  /**
   * Base64 in the default builds, as Node decodes that natively; a function that unpacks it in the build for
   * browsers; a compiled module in those for edge runtimes, which may not compile.
   */
  const scanner: string | (() => Uint8Array<ArrayBuffer>) | WebAssembly.Module;
  export default scanner;
}
