import { join } from "node:path";
import { Miniflare } from "miniflare";
import { run, tool } from "./processes.js";

/** Bundles a Worker's folder as a deployment would, and serves the result from workerd on loopback. */
export async function startWorker(
  folder: string,
  compatibility: { compatibilityDate: string; compatibilityFlags?: string[] },
): Promise<Miniflare> {
  const wrangler = tool("wrangler/bin/wrangler.js");
  await run(folder, process.execPath, wrangler, "deploy", "--dry-run", "--outdir", "deployed");
  return new Miniflare({
    ...compatibility,
    cf: false,
    host: "127.0.0.1",
    modules: true,
    modulesRoot: join(folder, "deployed"),
    modulesRules: [{ type: "CompiledWasm", include: ["**/*.wasm"] }],
    scriptPath: join(folder, "deployed/worker.js"),
  });
}
