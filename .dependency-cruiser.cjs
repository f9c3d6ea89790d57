// Imports point down. `npm run lint` checks it; docs/architecture.md says what each layer is for.

/** From the top. A layer may import itself and those after it, so there can be no cycle between layers. */
const LEAVES = ["cli/", "bullmq/", "node/", "compat/", "edit/", "infer/", "xpath/"].map(
  (path) => `^src/${path}`,
);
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
const SCANNER = [
  "(index\\.ts$|driver/)",
  "output/",
  "scan/",
  "transform/",
  "state/",
  "input/",
  "base/",
  "shared/",
].map((path) => `^assembly/${path}`);

const LAYERS = [...LEAVES, SURFACE, ...CORE, ...SCANNER];

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    ...LAYERS.slice(1).map((path, index) =>
      forbid("upward-import", { path }, { path: LAYERS.slice(0, index + 1) }),
    ),
    forbid("file-in-no-layer", {}, { path: "^(src|assembly)/", pathNot: LAYERS }),
    forbid("leaf-bypasses-surface", { path: LEAVES }, { path: [...CORE, ...SCANNER] }),
    forbid("scanner-beyond-shared", { path: "^src/" }, { path: "^assembly/", pathNot: "^assembly/shared/" }),
    // The command's --profile writes the JSON of one drop-in.
    forbid(
      "imports-a-drop-in",
      { pathNot: ["^src/compat/", "^src/node/to-canonical\\.ts$"] },
      { path: "^src/compat/" },
    ),
    // An import that is not followed is not checked either.
    forbid("unresolved-import", {}, { couldNotResolve: true, path: "^\\.", pathNot: "\\.wasm$" }),
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
  },
};
