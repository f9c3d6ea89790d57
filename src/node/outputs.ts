// Gives each input its output, and refuses a plan that would lose data.
import { dirname, join, parse, relative, resolve, sep } from "node:path";
import { type Conversion, writesRecords } from "./conversion.js";
import { describeFile, type InputFile } from "./inputs.js";
import { STANDARD_INPUT } from "./io/read.js";

export interface FileJob extends InputFile {
  /** Undefined when the file is only checked. */
  output?: string;
}

const FOLDS_CASE = process.platform === "win32" || process.platform === "darwin";

function keyOf(path: string): string {
  return FOLDS_CASE ? resolve(path).normalize().toLowerCase() : resolve(path);
}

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
  const inputs = new Map<string, string>();
  for (const { path, identity } of jobs) inputs.set(keyOf(path), path).set(identity ?? keyOf(path), path);
  const outputs = new Map<string, string>();
  for (const { path, output } of jobs) {
    if (output === undefined) continue;
    const key = describeFile(resolve(output)).identity ?? keyOf(output);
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
  const distinct = new Map(inputs.map((input) => [resolve(input.path), input]));
  const jobs = [...distinct].map(([path, input]): FileJob => {
    if (input.error) return input;
    const { dir, name } = parse(relative(root, path).replace(/\.gz$/i, ""));
    return { ...input, output: join(folder, dir, `${name}.${extension}`) };
  });
  refuseClashes(jobs);
  return jobs;
}
