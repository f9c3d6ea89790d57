import { execFile, spawn, spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { basename, resolve as resolvePath } from "node:path";
import { fileURLToPath } from "node:url";
import type { Baseline } from "./baseline.js";
import { LIBRARIES, withoutBaseline } from "./contenders/catalog.js";
import { locate, packageFolderOf } from "./contenders/locate.js";
import { UsageError } from "./errors.js";
import type { Timed } from "./results.js";
import type { FeatureWork } from "./worker/features/main.js";
import type { Answer, Replies, Task, TaskKind } from "./worker/task.js";

const WORKER = fileURLToPath(new URL("worker/main.js", import.meta.url));
const FEATURE_WORKER = fileURLToPath(new URL("worker/features/main.js", import.meta.url));

/** Leaves a program its default flags. */
const env = {
  ...process.env,
  NODE_OPTIONS: undefined,
  BUN_OPTIONS: undefined,
  // This variable makes Node load certificates as it starts.
  NODE_EXTRA_CA_CERTS: undefined,
};

/** Only there so that a contender that hangs cannot hold up the others for good. */
const TIMEOUT_MINUTES = 30;

export interface Bun {
  path: string;
  version: string;
}

/** A Bun that was asked for by path has to work; one on the PATH is optional. */
export function findBun(path: string | undefined, folder: string): Bun | undefined {
  const command = path && basename(path) !== path ? resolvePath(folder, path) : (path ?? "bun");
  const { status, stdout } = spawnSync(command, ["--print", "Bun.version"], { encoding: "utf8" });
  if (status === 0) return { path: command, version: stdout.trim() };
  if (path) throw new UsageError(`${path}: cannot be run as Bun`);
  return undefined;
}

/** Runs a program under its default flags, and gives the last line that it printed. */
export function runProgram(program: string, args: string[]): Promise<string> {
  const options = { env, timeout: TIMEOUT_MINUTES * 60_000, maxBuffer: 64 * 2 ** 20 };
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      process.off("exit", stop);
      if (!error) return resolve(stdout.slice(stdout.lastIndexOf("\n") + 1));
      const ending = error.killed
        ? `stopped after ${TIMEOUT_MINUTES} minutes`
        : `ended with ${error.signal ?? error.code}`;
      const reason = /^(?:\w*Error|FATAL ERROR)\b.*/m.exec(stderr)?.[0] ?? stderr.trim();
      reject(new Error(reason ? `${ending}: ${reason}` : ending));
    });
    const stop = (): boolean => child.kill();
    process.on("exit", stop);
  });
}

/** Runs a program with its standard output in a file, and gives the last line of its standard error. */
export function runInFolder(
  cwd: string,
  [program = "", ...args]: string[],
  outputPath: string,
): Promise<string> {
  const output = openSync(outputPath, "w");
  const child = spawn(program, args, {
    cwd,
    env,
    timeout: TIMEOUT_MINUTES * 60_000,
    stdio: ["ignore", output, "pipe"],
  });
  closeSync(output);
  const stop = (): boolean => child.kill();
  process.on("exit", stop);
  let errors = "";
  child.stderr?.on("data", (text) => {
    errors += text;
  });
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => {
      process.off("exit", stop);
      if (status === 0) resolve(errors.slice(errors.lastIndexOf("\n") + 1));
      else reject(new Error(`ended with ${signal ?? status}: ${errors.trim()}`));
    });
  });
}

interface Runtimes {
  bun?: Bun;
  baseline?: Baseline;
}

async function ask<Reply>(runtime: string, worker: string, task: object): Promise<Reply> {
  const answer: Answer<Reply> = JSON.parse(await runProgram(runtime, [worker, JSON.stringify(task)]));
  if ("error" in answer) throw new Error(answer.error);
  return answer.reply;
}

/** Performs a task in a new process. Throws what the contender threw. */
export async function runTask<Kind extends TaskKind>(
  task: Task<Kind> & { kind: Kind },
  { bun, baseline }: Runtimes,
): Promise<Replies[Kind]> {
  const contender = withoutBaseline(task.contender);
  const { specifier } = LIBRARIES[contender];
  const libraryUrl =
    task.libraryUrl ?? (specifier && locate(specifier, packageFolderOf(task.contender, baseline)));
  return ask(contender === "bun" && bun ? bun.path : process.execPath, WORKER, {
    ...task,
    contender,
    libraryUrl,
  });
}

/** The same for a feature, with the modules that it imports. */
export async function runFeature(
  contender: string,
  imports: string[],
  work: FeatureWork,
  { baseline }: Runtimes,
): Promise<Timed> {
  const urls = imports.map((specifier) => locate(specifier, packageFolderOf(contender, baseline)));
  return ask(process.execPath, FEATURE_WORKER, { ...work, urls });
}
