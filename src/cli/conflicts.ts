// Flags that cannot do their work together. Ignoring one of them would mislead.
import { type Conversion, hasTables, usesReader } from "../node/internal.js";
import { faultyOption, text, usageError } from "../surface/errors.js";
import type { Flags } from "./run.js";

/** A profile fixes the form of the output. */
function refuseBesideProfile({ to, options }: Conversion): void {
  const other =
    to !== "json" ? "to" : Object.keys(options).find((name) => name !== "indent" && name !== "mode");
  if (other) throw usageError(text`--profile cannot be combined with ${faultyOption(other)}`);
  if (options.mode === "html") throw new TypeError("--profile cannot be combined with --mode html");
}

function refuseWithoutReader({ sql, infer, rejects, tables, profile, xsd }: Flags, { to }: Conversion): void {
  const [name] =
    Object.entries({ sql, infer, rejects: xsd ? undefined : rejects, tables }).find(
      ([, value]) => value !== undefined,
    ) ?? [];
  const converter = xsd ? "--xsd" : profile ? "--profile" : `--to ${to}`;
  if (name) throw new TypeError(`--${name} cannot be combined with ${converter}`);
}

/** Throws a TypeError. Where fields will be inferred, `conversion` has a stand-in for them. */
export function refuseConflicts(flags: Flags, conversion: Conversion, wantsInference: boolean): void {
  const { profile, rejects, skipExisting, outDir } = flags;
  if (!usesReader(conversion)) refuseWithoutReader(flags, conversion);
  if (profile !== undefined) refuseBesideProfile(conversion);
  if (skipExisting && outDir === undefined) throw new TypeError("--skip-existing needs --out-dir");
  const dashed = (["rejects", "report"] as const).find((name) => flags[name] === "-");
  if (dashed) throw new TypeError(`--${dashed} takes a file, such as /dev/stdout, and not "-"`);
  if (rejects === undefined) return;
  if (!wantsInference && !hasTables(conversion) && conversion.options.select === undefined)
    throw new TypeError("--rejects needs records. Name them with --select or --tables");
  if (/\.gz$/i.test(rejects))
    throw new TypeError(`Rejects are not compressed, so they cannot go to ${rejects}`);
}
