// Gives each input its output, and refuses a plan that would lose data.
import { dirname, extname, join, relative, resolve, sep } from "node:path";
import { byFolder } from "./by-folder.js";
import { type Conversion, writesRecords } from "./conversion.js";
import { describeFile, type InputFile } from "./inputs.js";
import { STANDARD_INPUT } from "./io/read.js";

export interface FileJob extends InputFile {
  /** Undefined when the file is only checked. */
  output?: string;
}

const FOLDS_CASE = process.platform === "win32" || process.platform === "darwin";

const keyOf = (absolute: string): string => (FOLDS_CASE ? absolute.normalize().toLowerCase() : absolute);

function commonFolder(folders: Iterable<string>): string {
  let common: string | undefined;
  for (const folder of folders) {
    common ??= folder;
    while (relative(common, folder).split(sep)[0] === ".." && common !== dirname(common))
      common = dirname(common);
  }
  return common ?? ".";
}

export function refuseClashes(jobs: readonly FileJob[]): void {
  const absolute = byFolder(resolve);
  const inputs = new Map<string, string>();
  for (const { path, identity } of jobs) {
    inputs.set(keyOf(absolute(path)), path);
    if (identity) inputs.set(identity, path);
  }
  const outputs = new Map<string, string>();
  for (const { path, output } of jobs) {
    if (output === undefined) continue;
    const target = describeFile(absolute(output));
    const key = target.identity ?? keyOf(target.path);
    const overwritten = inputs.get(key);
    if (overwritten !== undefined) {
      const name = overwritten === STANDARD_INPUT ? "standard input" : `the input ${overwritten}`;
      throw new TypeError(`Writing ${output} would overwrite ${name}`);
    }
    const rival = outputs.get(key);
    if (rival !== undefined) throw new TypeError(`${rival} and ${path} would both be written to ${output}`);
    outputs.set(key, path);
  }
}

/** The outputs lie below `folder` as the inputs lie below the deepest folder that holds all that was named. */
export function jobsInto(folder: string, inputs: readonly InputFile[], conversion: Conversion): FileJob[] {
  const extension = writesRecords(conversion) ? "ndjson" : conversion.to;
  const bases = new Set(inputs.map(({ base }) => base));
  const root = commonFolder([...bases].map((base) => resolve(base)));
  const absolute = byFolder(resolve);
  const moved = byFolder((path) => join(folder, relative(root, path)));
  const distinct = new Map(inputs.map((input) => [absolute(input.path), input]));
  const jobs = [...distinct].map(([path, input]): FileJob => {
    if (input.error) return input;
    const plain = moved(path).replace(/\.gz$/i, "");
    return { ...input, output: `${plain.slice(0, plain.length - extname(plain).length)}.${extension}` };
  });
  refuseClashes(jobs);
  return jobs;
}
