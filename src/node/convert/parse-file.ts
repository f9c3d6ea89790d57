import { parseNamed, readingFacts } from "../../surface/reading.js";
import {
  type AsNamed,
  type DocumentByShape,
  type Fields,
  type IfOwnType,
  type Options,
  type OptionsWith,
  type Row,
  type Shape,
  signalOf,
} from "../../surface/utilities.js";
import { describeFile } from "../inputs/input-file.js";
import { readDocuments, readWhole, type Source } from "../inputs/read.js";
import { Monitor } from "../system/monitor.js";
import { type ArchiveOptions, type FilePath, memberOf, ownOptions, pathOf } from "./options.js";
import { severalMembers } from "./to-one-file.js";

type Roots = { multipleRoots: true };

/** The file as a value of the type that you name. Nothing checks that it fits. */
export function parseFile<T = never>(
  input: IfOwnType<T, FilePath>,
  options?: Options & ArchiveOptions,
): Promise<AsNamed<T>>;
/** A row of `options.fields` for each root. */
export function parseFile<const F extends Fields>(
  input: FilePath,
  options: OptionsWith<F> & ArchiveOptions & Roots,
): Promise<Row<F>[]>;
/** The root as a row of `options.fields`. */
export function parseFile<const F extends Fields>(
  input: FilePath,
  options: OptionsWith<F> & ArchiveOptions,
): Promise<Row<F>>;
/** A value for each root, in the shape that `options.shape` names. */
export function parseFile<S extends Shape = "ordered">(
  input: FilePath,
  options: Options<S> & ArchiveOptions & Roots,
): Promise<DocumentByShape[S][]>;
/** What `parse` gives for the file's content, which may be compressed or the one document of an archive. */
export function parseFile<S extends Shape = "ordered">(
  input: FilePath,
  options?: Options<S> & ArchiveOptions,
): Promise<DocumentByShape[S]>;
export async function parseFile(input: FilePath, given?: Options & ArchiveOptions): Promise<unknown> {
  const { member, ...options } = ownOptions(given ?? {});
  // Bad options are refused before a large file is read.
  readingFacts({ ...options, select: undefined });
  const choice = { to: "json", member: memberOf(member) };
  const monitor = new Monitor(signalOf(options));
  const found: (Source & { bytes: Uint8Array })[] = [];
  await readDocuments(describeFile(pathOf("input", input)), choice, monitor, {
    async onDocument(source) {
      if (found.length > 0) throw severalMembers(found[0].member as string, source.member as string);
      found.push({ ...source, bytes: await readWhole(source, monitor) });
    },
  });
  return parseNamed(found[0].bytes, options, found[0].path);
}
