// An earlier xmltape, built in a folder of its own, to run beside the working tree.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { BENCH_FOLDER, PACKAGE_FOLDER } from "./contenders/locate.js";
import { UsageError } from "./errors.js";

export interface Baseline {
  name: string;
  folder: URL;
}

function run(cwd: string, program: string, args: string[], input?: Buffer): Buffer {
  const shell = program === "npm" && process.platform === "win32";
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    input,
    shell,
    maxBuffer: 2 ** 30,
  });
  if (status === 0) return stdout;
  throw new UsageError(
    `--baseline: ${program} ${args.join(" ")}: ${error?.message ?? stderr.toString().trim()}`,
  );
}

/** Takes a commit, which is built once and kept, or the folder of a copy that is built already. */
export function prepareBaseline(reference: string, userFolder: string): Baseline {
  const given = resolve(userFolder, reference);
  if (existsSync(join(given, "dist"))) return { name: reference, folder: pathToFileURL(`${given}/`) };

  const repository = fileURLToPath(PACKAGE_FOLDER);
  const lookUp = ["rev-parse", "--verify", "--short", "--end-of-options", `${reference}^{commit}`];
  const commit = run(repository, "git", lookUp).toString().trim();
  const folder = new URL(`build/baselines/${commit}/`, BENCH_FOLDER);
  const path = fileURLToPath(folder);
  // Written last, so that a build that was interrupted is done again.
  const finished = join(path, "finished");
  if (!existsSync(finished)) {
    console.error(`Building ${commit}`);
    rmSync(path, { recursive: true, force: true });
    mkdirSync(path, { recursive: true });
    run(path, "tar", ["-xf", "-"], run(repository, "git", ["archive", commit]));
    run(path, "npm", ["ci", "--ignore-scripts", "--no-audit", "--prefer-offline"]);
    run(path, "npm", ["run", "build"]);
    writeFileSync(finished, "");
  }
  return { name: commit, folder };
}
