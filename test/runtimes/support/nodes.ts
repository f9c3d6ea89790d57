// The versions of Node under test. Those other than the running one are conda-forge's builds.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { project, run } from "./processes.js";

export const NODE_VERSIONS = [20, 22, 24];
/** The earliest that conda-forge has of the versions that `engines` allows. Only the command is run on it. */
export const EARLY_NODE = "20.1";

type Version = number | string;

const isRunning = (version: Version) => Number.parseInt(process.versions.node, 10) === version;
const folderOf = (version: Version) => fileURLToPath(new URL(`../build/node-${version}`, import.meta.url));

export const nodeOf = (version: Version) =>
  isRunning(version) ? process.execPath : `${folderOf(version)}/bin/node`;

/** Its tests skip then. */
export const lacksNode = (version: Version) => !existsSync(nodeOf(version));

export async function installNodes(): Promise<void> {
  const missing = [EARLY_NODE, ...NODE_VERSIONS].filter(lacksNode);
  if (missing.length > 0 && spawnSync("micromamba", ["--version"]).error) {
    console.warn(
      `Skipping Node ${missing.join(" and ")}: put micromamba on the PATH to have them installed.`,
    );
    return;
  }
  for (const version of missing) {
    const from = ["--override-channels", "--channel", "conda-forge", `nodejs=${version}`];
    await run(project, "micromamba", "create", "--yes", "--quiet", "--prefix", folderOf(version), ...from);
  }
}
