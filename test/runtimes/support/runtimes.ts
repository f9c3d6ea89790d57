import { mkdtempSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { inject } from "vitest";
import { resultOfPage } from "./chromium.js";
import { ALL, BUNDLED_FOR_NODE, PORTABLE } from "./entries.js";
import { lacksNode, NODE_VERSIONS, nodeOf } from "./nodes.js";
import { run, tool } from "./processes.js";
import { resultAtVercel } from "./vercel.js";
import { startWorker } from "./workerd.js";

/** Code that defines `main`, an async function that returns a string. */
interface Program {
  esm: string;
  cjs: string;
}

export interface Runtime {
  name: string;
  /** The imports that must work here. */
  entries: string[];
  isSkipped?: boolean;
  /** Returns what `main` does. The folder is new, and inside a project where the package is installed. */
  execute(program: Program, folder: string): Promise<string>;
}

const PRINT = "main().then((result) => console.log(result));";
const PUBLISH = "globalThis.result = main();";
const SERVE = "export default { fetch: async () => new Response(await main()) };";

function save(folder: string, name: string, ...parts: string[]): string {
  writeFileSync(join(folder, name), parts.join("\n"));
  return join(folder, name);
}

const bundle = (file: string, outfile: string, options: BuildOptions) =>
  build({ entryPoints: [file], outfile, bundle: true, minify: true, ...options });

const installed = (name: string, binary: string, ...args: string[]): Runtime[] =>
  (["esm", "cjs"] as const).map((format) => ({
    name: `${name}, ${format === "esm" ? "import" : "require"}`,
    entries: ALL,
    execute(program, folder) {
      const file = save(folder, format === "esm" ? "main.mjs" : "main.cjs", program[format], PRINT);
      return run(folder, binary, ...args, file);
    },
  }));

const bundledForNode = (from: keyof Program, format: keyof Program): Runtime => ({
  name: `Node, a one-file ${format} bundle of ${from}`,
  entries: BUNDLED_FOR_NODE,
  async execute(program, folder) {
    // Outside the project, where nothing but the bundle can be found.
    const alone = mkdtempSync(join(inject("scratch"), "alone-"));
    const outfile = join(alone, format === "esm" ? "bundle.mjs" : "bundle.cjs");
    const file = save(folder, from === "esm" ? "main.mjs" : "main.cjs", program[from], PRINT);
    await bundle(file, outfile, { platform: "node", format });
    return run(alone, process.execPath, outfile);
  },
});

const worker = (format: keyof Program, date: string, flags: string[] = []): Runtime => ({
  name: `workerd, ${format === "esm" ? "import" : "require"}, ${[date, ...flags].join(" with ")}`,
  entries: flags.includes("nodejs_compat") ? BUNDLED_FOR_NODE : PORTABLE,
  async execute(program, folder) {
    if (format === "esm") save(folder, "worker.js", program.esm, SERVE);
    else {
      save(folder, "main.cjs", program.cjs, "exports.main = main;");
      save(folder, "worker.js", 'import { main } from "./main.cjs";', SERVE);
    }
    const config = { name: "test", main: "worker.js", compatibility_date: date, compatibility_flags: flags };
    save(folder, "wrangler.json", JSON.stringify(config));
    const workerd = await startWorker(folder, { compatibilityDate: date, compatibilityFlags: flags });
    try {
      return await (await workerd.dispatchFetch("http://127.0.0.1/")).text();
    } finally {
      await workerd.dispose();
    }
  },
});

export const RUNTIMES: Runtime[] = [
  ...NODE_VERSIONS.flatMap((version) =>
    installed(`Node ${version}`, nodeOf(version)).map((runtime) => ({
      ...runtime,
      isSkipped: lacksNode(version),
    })),
  ),
  ...installed("Bun", tool("bun/bin/bun.exe"), "--no-install"),
  ...installed(
    "Deno",
    tool("deno/deno"),
    "run",
    "--cached-only",
    "--allow-read",
    "--allow-write",
    "--allow-env",
    "--allow-sys",
  ),
  bundledForNode("esm", "esm"),
  bundledForNode("esm", "cjs"),
  bundledForNode("cjs", "cjs"),
  worker("esm", "2023-01-01"),
  worker("esm", "2026-04-01"),
  worker("esm", "2026-04-01", ["nodejs_compat"]),
  worker("cjs", "2026-04-01"),
  {
    name: "Vercel's edge runtime, simulated",
    entries: PORTABLE,
    execute: (program, folder) => resultAtVercel(save(folder, "main.js", program.esm, PUBLISH)),
  },
  {
    name: "Chromium, a one-file bundle under a content security policy",
    entries: PORTABLE,
    async execute(program, folder) {
      await bundle(save(folder, "main.js", program.esm, PUBLISH), join(folder, "bundle.js"), {});
      const policy = "script-src 'self' 'wasm-unsafe-eval'";
      return resultOfPage(
        folder,
        `<meta http-equiv="Content-Security-Policy" content="${policy}"><script src="bundle.js"></script>`,
      );
    },
  },
  {
    name: "Chromium, without a bundler",
    entries: ["xmltape"],
    execute(program, folder) {
      save(folder, "main.js", program.esm, PUBLISH);
      return resultOfPage(
        inject("app"),
        `<script type="importmap">{"imports": {"xmltape": "/node_modules/xmltape/dist/index.js"}}</script>
         <script type="module" src="/${basename(folder)}/main.js"></script>`,
      );
    },
  },
];

/** Calls the default export of a file in programs/ with the runtime's entries, by name, and the data. */
export async function runIn(runtime: Runtime, file: string, data: unknown) {
  const { entries } = runtime;
  const program = `"../programs/${file}"`;
  const main = (load: string, module: (entry: string, index: number) => string) => `
    const modules = { ${entries.map((entry, index) => `"${entry}": ${module(entry, index)}`).join(", ")} };
    const main = async () => JSON.stringify(await ${load}(modules, ${JSON.stringify(data)}));`;
  const imports = entries.map((entry, index) => `import * as entry${index} from "${entry}";`).join("\n");
  const output = await runtime.execute(
    {
      esm: `import program from ${program};\n${imports}${main("program", (_, index) => `entry${index}`)}`,
      cjs: main(`(await import(${program})).default`, (entry) => `require("${entry}")`),
    },
    mkdtempSync(join(inject("app"), "run-")),
  );
  if (!output.startsWith("{")) throw new Error(output);
  return JSON.parse(output);
}
