// Imports point down. `npm run lint` checks it; docs/internals/architecture.md says what each layer is for.

/** From the top. A layer may import itself and those after it, so there can be no cycle between layers. */
const LEAVES = [
  "cli/",
  "bullmq/",
  "node/",
  "compat/",
  "edit/",
  "infer/",
  "schema/",
  "json/",
  "tables/",
  "formats/",
  "xpath/",
].map((path) => `^src/${path}`);
const SURFACE = "^src/surface/";
const CORE = [
  "index\\.ts$",
  "stream/",
  "write/",
  "parse/",
  "shapes/",
  "read/",
  "wasm/",
  "options/",
  "path/",
  "errors/",
  "(?!index\\.ts$)[^/]+$",
].map((path) => `^src/${path}`);
/** The WebAssembly modules of leaves. Each is a folder of assembly/ that builds on the scanner's lowest layers. */
const MODULES = Object.keys(require("./asconfig.json").targets)
  .filter((name) => name !== "scanner")
  .map((name) => `^assembly/${name}/`);
const SCANNER = [
  "(index\\.ts$|driver/)",
  "rejects/",
  "output/",
  "scan/",
  "(transform|tables|types)/",
  "state/",
  "input/",
].map((path) => `^assembly/${path}`);
const BASE = ["^assembly/base/", "^assembly/shared/"];
/** The constants that a module shares with its leaf. */
const MODULE_CONSTANTS = "^assembly/[^/]+/shared\\.ts$";

const LAYERS = [...LEAVES, SURFACE, ...CORE, ...MODULES, ...SCANNER, ...BASE];

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    ...LAYERS.slice(1).map((path, index) =>
      forbid("upward-import", { path }, { path: LAYERS.slice(0, index + 1) }),
    ),
    forbid("file-in-no-layer", {}, { path: "^(src|assembly)/", pathNot: LAYERS }),
    forbid("leaf-bypasses-surface", { path: LEAVES }, { path: [...CORE, ...SCANNER, ...BASE] }),
    forbid(
      "scanner-beyond-shared",
      { path: "^src/" },
      { path: "^assembly/", pathNot: ["^assembly/shared/", MODULE_CONSTANTS] },
    ),
    forbid("core-uses-leaf-module", { path: [SURFACE, ...CORE] }, { path: MODULE_CONSTANTS }),
    ...MODULES.map((path) =>
      forbid("module-beyond-base", { path }, { path: "^assembly/", pathNot: [path, ...BASE] }),
    ),
    // The command's --profile writes the JSON of one drop-in.
    forbid(
      "imports-a-drop-in",
      { pathNot: ["^src/compat/", "^src/node/convert/to-canonical\\.ts$"] },
      { path: "^src/compat/" },
    ),
    // The playground shows command lines too, and cannot load the whole of node/ for the quoter.
    forbid(
      "bypasses-node-index",
      { path: "^src/cli/" },
      { path: "^src/node/", pathNot: "^src/node/(internal|internal-files|shell-word)\\.ts$" },
    ),
    forbid("cycle", {}, { circular: true, path: "^(src|assembly)/" }),
    // An import that is not followed is not checked either.
    forbid("unresolved-import", {}, { couldNotResolve: true, path: "^\\.", pathNot: "\\.wasm$" }),
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
  },
};
