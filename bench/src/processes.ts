import { execFile, spawnSync } from "node:child_process";
import { basename, resolve as resolvePath } from "node:path";
import { fileURLToPath } from "node:url";
import { LIBRARIES } from "./contenders/catalog.js";
import { locate } from "./contenders/locate.js";
import { UsageError } from "./errors.js";
import type { Answer, Replies, Task, TaskKind } from "./worker/task.js";

const WORKER = fileURLToPath(new URL("worker/main.js", import.meta.url));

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
  const env = {
    ...process.env,
    NODE_OPTIONS: undefined,
    BUN_OPTIONS: undefined,
    NODE_EXTRA_CA_CERTS: undefined,
  };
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

/** Performs a task in a new process. Throws what the contender threw. */
export async function runTask<Kind extends TaskKind>(
  task: Task<Kind> & { kind: Kind },
  bun?: Bun,
): Promise<Replies[Kind]> {
  const { specifier } = LIBRARIES[task.contender];
  const libraryUrl = task.libraryUrl ?? (specifier && locate(specifier));
  const runtime = task.contender === "bun" && bun ? bun.path : process.execPath;
  const answer: Answer<Kind> = JSON.parse(
    await runProgram(runtime, [WORKER, JSON.stringify({ ...task, libraryUrl })]),
  );
  if ("error" in answer) throw new Error(answer.error);
  return answer.reply;
}
