import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Real files and the W3C suite live beside the project. Suites that need them skip when they are absent. */
export const sharedData = fileURLToPath(new URL("../../../shared/data/", import.meta.url));
export const hasSharedData = existsSync(sharedData);

/** The files in these folders of the shared data, as paths relative to it. */
export function sharedFiles(...folders: string[]): string[] {
  if (!hasSharedData) return [];
  return folders.flatMap((folder) => readdirSync(sharedData + folder).map((name) => `${folder}/${name}`));
}

export const readShared = (path: string) => readFileSync(sharedData + path);
