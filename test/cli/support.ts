import { spawn, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { makeFolder } from "../node/support.js";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** A temporary folder with these files, and ways to run the built command in it. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = makeFolder(files, onTestFinished);
  const settings = { cwd: folder.root, encoding: "utf8", maxBuffer: 2 ** 30 } as const;
  const argsOf = (args: string | string[]) => [
    CLI,
    ...(Array.isArray(args) ? args : args.split(" ").filter(Boolean)),
  ];
  const facts = ({ status, stdout, stderr }) => ({ status, stdout, stderr });
  return {
    ...folder,
    run: (args: string | string[], input: string | Uint8Array = "") =>
      facts(spawnSync(process.execPath, argsOf(args), { ...settings, input: Buffer.from(input) })),
    start: (args: string) => spawn(process.execPath, argsOf(args), { cwd: folder.root }),
    /** In the line, `$X` is the command. */
    shell: (line: string) =>
      facts(
        spawnSync("sh", ["-c", line], {
          ...settings,
          env: { ...process.env, TERM: "xterm", X: `${process.execPath} ${CLI}` },
        }),
      ),
  };
}

export const success = (stdout: string) => ({ status: 0, stdout, stderr: "" });
