import { tryStat } from "../inputs/input-file.js";

/** Whether every output is a file that was written after the input was last changed. */
export function areUpToDate(outputs: readonly string[], input: string): boolean {
  const source = tryStat(input);
  if (!source?.isFile()) return false;
  return outputs.map(tryStat).every((stats) => stats?.isFile() && stats.mtimeMs > source.mtimeMs);
}
