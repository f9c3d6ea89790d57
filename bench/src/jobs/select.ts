import { baselineOf, isOurs } from "../contenders/catalog.js";
import { UsageError } from "../errors.js";
import type { Settings } from "../settings.js";
import type { Job } from "./job.js";

type Filters = Pick<Settings, "jobs" | "contenders" | "large" | "baseline">;

function rejectUnknown(what: string, asked: string[], known: string[]): void {
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new UsageError(`unknown ${what} "${unknown}"; choose from ${[...new Set(known)].join(", ")}`);
}

/** The jobs to run, each with only the contenders to run in it. "xmltape" selects all its variants. */
export function selectJobs(
  all: Job[],
  { jobs, contenders, large, baseline }: Filters,
  hasBun: boolean,
): Job[] {
  rejectUnknown(
    "job",
    jobs,
    all.map((job) => job.name),
  );
  rejectUnknown(
    "contender",
    contenders,
    all.flatMap((job) => job.contenders),
  );
  if (contenders.includes("bun") && !hasBun) {
    throw new UsageError("Bun was not found; put it on the PATH, or give its path in --bun or BUN");
  }
  const isWanted = (name: string): boolean =>
    contenders.length === 0
      ? name !== "bun" || hasBun
      : contenders.includes(name) || (isOurs(name) && contenders.includes("xmltape"));

  const selected = all
    .filter((job) => jobs.includes(job.name) || (job.large ? large : jobs.length === 0))
    .map((job) => ({ ...job, contenders: job.contenders.filter(isWanted) }));
  const idle = selected.find((job) => job.contenders.length === 0 && jobs.includes(job.name));
  if (idle) throw new UsageError(`the job "${idle.name}" has none of these contenders; see --help`);
  const absent = contenders.find(
    (name) => name !== "xmltape" && !selected.some((job) => job.contenders.includes(name)),
  );
  if (absent) throw new UsageError(`"${absent}" takes part in none of these jobs; see --help`);
  const withTwin = (name: string): string[] => (baseline && isOurs(name) ? [name, baselineOf(name)] : [name]);
  return selected
    .filter((job) => job.contenders.length > 0)
    .map((job) => ({ ...job, contenders: job.contenders.flatMap(withTwin) }));
}
