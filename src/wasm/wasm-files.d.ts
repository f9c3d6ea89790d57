declare module "*.wasm" {
  const source: import("./module.js").ModuleSource;
  export default source;
}
