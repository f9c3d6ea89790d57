import { accessSync, constants, statSync } from "node:fs";
import { resolve } from "node:path";

/** Where POSIX systems look when there is no PATH. */
const DEFAULT_PATH = "/usr/bin:/bin";

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * The absolute path of a program on the PATH. Given a bare name, Windows would first try the current folder, which
 * may hold anything that came with the input. An empty entry of the PATH means that folder too, and is skipped.
 */
export function findProgram(name: string, isWindows = process.platform === "win32"): string | undefined {
  const { PATH = isWindows ? "" : DEFAULT_PATH } = process.env;
  const folders = isWindows ? PATH.replaceAll('"', "").split(";") : PATH.split(":");
  const files = isWindows ? [`${name}.com`, `${name}.exe`] : [name];
  return folders
    .filter((folder) => folder !== "")
    .flatMap((folder) => files.map((file) => resolve(folder, file)))
    .find(isProgram);
}
