declare module "*/scanner.wasm" {
  /** Base64 in the default builds; a compiled module in those for edge runtimes, which may not compile. */
  const scanner: string | WebAssembly.Module;
  export default scanner;
}
