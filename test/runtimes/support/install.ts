import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { installNodes } from "./nodes.js";
import { project, run } from "./processes.js";

declare module "vitest" {
  interface ProvidedContext {
    scratch: string;
    tarball: string;
    /** A user's project with the tarball and its optional peers installed. */
    app: string;
  }
}

const manifestIn = (folder: string) =>
  JSON.parse(readFileSync(join(project, folder, "package.json"), "utf8"));

export const manifest = manifestIn(".");

/** Makes a project in a new folder and installs these packages in it. */
export async function install(folder: string, ...packages: string[]): Promise<string> {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "name": "app", "private": true, "type": "module" }');
  await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
  return folder;
}

export default async function setup({ provide }: TestProject) {
  await installNodes();
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "xmltape-runtimes-")));
  await run(project, "npm", "pack", "--pack-destination", scratch);
  const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`);
  // The versions that the other suites test against.
  const pinned = { ...manifestIn("test/services").devDependencies, ...manifest.devDependencies };
  const peers = Object.keys(manifest.peerDependencies).map((name) => `${name}@${pinned[name]}`);
  const app = await install(join(scratch, "app"), tarball, ...peers);
  cpSync(new URL("../programs", import.meta.url), join(app, "programs"), { recursive: true });
  provide("scratch", scratch);
  provide("tarball", tarball);
  provide("app", app);
  return () => rmSync(scratch, { recursive: true, force: true });
}
