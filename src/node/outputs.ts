// Gives each input its output, and refuses a plan that would lose data.
import { dirname, extname, join, relative, resolve, sep } from "node:path";
import { byFolder } from "./by-folder.js";
import { type Conversion, writesRecords } from "./conversion.js";
import { COMPRESSED_NAME, knownMemberName } from "./file-names.js";
import { describeFile, type InputFile, isStored } from "./input-file.js";
import { contentOf, holdsMembers, openInput, STANDARD_INPUT } from "./io/read.js";
import { Monitor } from "./monitor.js";

export interface FileJob extends InputFile {
  /** Undefined when the file is only checked. For an archive it is a folder. */
  output?: string;
  isArchive?: boolean;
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

/** Sees to it that no output replaces an input or another output. */
export class OutputClaims {
  private readonly absolute = byFolder(resolve);
  /** Both are keyed by path, and by identity where there is a file. */
  private readonly inputs = new Map<string, string>();
  private readonly outputs = new Map<string, string>();

  constructor(inputs: readonly InputFile[]) {
    for (const { path, identity } of inputs) {
      this.inputs.set(keyOf(this.absolute(path)), path);
      if (identity) this.inputs.set(identity, path);
    }
  }

  /** Throws a TypeError if the output is taken. */
  claim(input: string, output: string): void {
    const { path, identity } = describeFile(this.absolute(output));
    for (const key of identity ? [keyOf(path), identity] : [keyOf(path)]) {
      const overwritten = this.inputs.get(key);
      if (overwritten !== undefined) {
        const name = overwritten === STANDARD_INPUT ? "standard input" : `the input ${overwritten}`;
        throw new TypeError(`Writing ${output} would overwrite ${name}`);
      }
      const rival = this.outputs.get(key);
      if (rival !== undefined)
        throw new TypeError(`${rival} and ${input} would both be written to ${output}`);
      this.outputs.set(key, input);
    }
  }
}

/** `otherInputs` are files that are read and not converted. */
export function refuseClashes(
  jobs: readonly FileJob[],
  otherInputs: readonly InputFile[] = [],
): OutputClaims {
  const claims = new OutputClaims([...jobs, ...otherInputs]);
  for (const { path, output } of jobs) if (output !== undefined) claims.claim(path, output);
  return claims;
}

function withExtension(path: string, conversion: Conversion): string {
  const extension = conversion.to === "json" && writesRecords(conversion) ? "ndjson" : conversion.to;
  const plain = path.replace(COMPRESSED_NAME, "");
  return `${plain.slice(0, plain.length - extname(plain).length)}.${extension}`;
}

/** Whatever could lead out of the folder is left out of the name: `..`, a root, and on Windows a colon. */
export function memberOutput(folder: string, member: string, conversion: Conversion): string {
  const name = process.platform === "win32" ? member.replaceAll(":", "_") : member;
  const steps = name.split(/[/\\]/).filter((step) => !/^[. ]*$/.test(step));
  return join(folder, withExtension(steps.join("/") || "_", conversion));
}

/** A name such as `a.xml.bz2` is believed, since looking would cost a start of the decompressor. */
async function isArchive(input: InputFile, { to }: Conversion): Promise<boolean> {
  const { path } = input;
  if (input.isDocument || !isStored(input)) return false;
  if (COMPRESSED_NAME.test(path) && knownMemberName(to).test(path)) return false;
  try {
    const content = await contentOf(openInput(input, new Monitor()), path);
    content.close();
    return holdsMembers(content);
  } catch {
    // Its conversion will say what is wrong.
    return false;
  }
}

/**
 * The outputs lie below `folder` as the inputs lie below the deepest folder that holds all that was named. An
 * archive counts as a folder.
 */
export async function jobsInto(
  folder: string,
  inputs: readonly InputFile[],
  conversion: Conversion,
  otherInputs?: readonly InputFile[],
): Promise<FileJob[]> {
  const archives = new Set<InputFile>();
  for (const input of inputs)
    if (!input.isDocument && (await isArchive(input, conversion))) archives.add(input);
  const bases = new Set(
    inputs.map((input) => (archives.has(input) && !input.isMatch ? input.path : input.base)),
  );
  const root = commonFolder([...bases].map((base) => resolve(base)));
  const absolute = byFolder(resolve);
  const moved = byFolder((path) => join(folder, relative(root, path)));
  const distinct = new Map(inputs.map((input) => [absolute(input.path), input]));
  const jobs = [...distinct].map(([path, input]): FileJob => {
    if (input.error) return input;
    if (archives.has(input)) return { ...input, isArchive: true, output: join(folder, relative(root, path)) };
    return { ...input, isDocument: true, output: withExtension(moved(path), conversion) };
  });
  refuseClashes(jobs, otherInputs);
  return jobs;
}
