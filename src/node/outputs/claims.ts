import { resolve } from "node:path";
import { byFolder } from "../inputs/by-folder.js";
import { describeFile, type InputFile } from "../inputs/input-file.js";
import { STANDARD_INPUT } from "../inputs/source.js";

const FOLDS_CASE = process.platform === "win32" || process.platform === "darwin";

const keyOf = (absolute: string): string => (FOLDS_CASE ? absolute.normalize().toLowerCase() : absolute);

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
