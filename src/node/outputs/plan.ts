// Gives each input its output, and refuses a plan that would lose data.
import { extname, join, resolve } from "node:path";
import { type Conversion, formatOf, hasTables, writesRecords } from "../convert/conversion.js";
import { byFolder } from "../inputs/by-folder.js";
import { COMPRESSED_NAME, knownMemberName } from "../inputs/file-names.js";
import { type InputFile, isStored } from "../inputs/input-file.js";
import { holdsArchive } from "../inputs/read.js";
import { Monitor } from "../system/monitor.js";
import { OutputClaims } from "./claims.js";
import { belowCommonFolder } from "./layout.js";
import { type OutputName, pathsFor, TABLE } from "./table-paths.js";

export interface FileJob extends InputFile, Partial<OutputName> {
  /** Undefined when the file is only checked. For an archive it is a folder. */
  output?: string;
  isArchive?: boolean;
}

/** The files of a run beside its documents and their outputs. */
export interface OtherFiles {
  otherInputs?: readonly InputFile[];
  /** Paths, by what is written there. */
  otherOutputs?: Readonly<Record<string, string | undefined>>;
}

/** Throws a TypeError if an output would replace an input or another output. */
export function refuseClashes(
  jobs: readonly FileJob[],
  conversion: Conversion,
  { otherInputs = [], otherOutputs = {} }: OtherFiles = {},
): OutputClaims {
  const claims = new OutputClaims([...jobs, ...otherInputs]);
  for (const [name, path] of Object.entries(otherOutputs)) if (path !== undefined) claims.claim(name, path);
  for (const { path, output, outDir } of jobs) {
    if (output !== undefined)
      for (const each of pathsFor({ output, outDir }, conversion)) claims.claim(path, each);
  }
  return claims;
}

function withExtension(path: string, conversion: Conversion): string {
  const extension = formatOf(conversion).extension(writesRecords(conversion));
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
    return await holdsArchive(input, new Monitor());
  } catch {
    // Its conversion will say what is wrong.
    return false;
  }
}

/**
 * The outputs lie below `outDir` as the inputs lie below the deepest folder that holds all that was named. An
 * archive counts as a folder. With tables, they lie so below a folder for each table.
 */
export async function jobsInto(
  outDir: string,
  inputs: readonly InputFile[],
  conversion: Conversion,
  others?: OtherFiles,
): Promise<FileJob[]> {
  const folder = hasTables(conversion) ? join(outDir, TABLE) : outDir;
  const archives = new Set<InputFile>();
  for (const input of inputs)
    if (!input.isDocument && (await isArchive(input, conversion))) archives.add(input);
  const bases = new Set(
    inputs.map((input) => (archives.has(input) && !input.isMatch ? input.path : input.base)),
  );
  const below = belowCommonFolder([...bases].map((base) => resolve(base)));
  const absolute = byFolder(resolve);
  const moved = byFolder((path) => join(folder, below(path)));
  const distinct = new Map(inputs.map((input) => [absolute(input.path), input]));
  const jobs = [...distinct].map(([path, input]): FileJob => {
    if (input.error) return input;
    if (archives.has(input)) return { ...input, isArchive: true, outDir, output: join(folder, below(path)) };
    return { ...input, isDocument: true, outDir, output: withExtension(moved(path), conversion) };
  });
  refuseClashes(jobs, conversion, others);
  return jobs;
}
