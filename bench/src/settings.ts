import { parseArgs } from "node:util";
import { describeError, UsageError } from "./errors.js";

export interface Settings {
  paths: string[];
  jobs: string[];
  contenders: string[];
  large: boolean;
  milliseconds: number;
  documentBytes: number;
  feedBytes: number;
  turns: number;
  rounds: number;
  seed: number;
  baseline?: string;
  merge: boolean;
  bun?: string;
  json?: string;
  svg?: string;
  help: boolean;
}

export const USAGE = `Usage: npm run bench -- [options] [files or folders]

Without files it measures generated documents.

  -j, --job A,B        only these jobs
  -c, --contender A,B  only these contenders
  -t, --time MS        time for each measurement, after half as long to warm up (500)
      --turns N        times that each measurement is taken, for the median (1)
      --rounds N       runs of the command in its jobs (11)
      --baseline REF   also run the xmltape of this commit, or of this built folder
      --merge          measure nothing, but merge the reports given as files
      --large          the large jobs too
      --size MB        size of a generated document (1)
      --feed-size MB   size of the feed in the large jobs (1000)
      --seed N         seed of everything generated (1)
      --bun PATH       Bun's executable (the variable BUN, then the PATH)
      --json FILE      where the report goes (bench/build/report.json)
      --svg FILE       where the chart goes (bench/build/chart.svg)
  -h, --help           this text`;

const OPTIONS = {
  job: { type: "string", short: "j", multiple: true },
  contender: { type: "string", short: "c", multiple: true },
  time: { type: "string", short: "t", default: "500" },
  turns: { type: "string", default: "1" },
  rounds: { type: "string", default: "11" },
  baseline: { type: "string" },
  merge: { type: "boolean", default: false },
  large: { type: "boolean", default: false },
  size: { type: "string", default: "1" },
  "feed-size": { type: "string", default: "1000" },
  seed: { type: "string", default: "1" },
  bun: { type: "string" },
  json: { type: "string" },
  svg: { type: "string" },
  help: { type: "boolean", short: "h", default: false },
} as const;

function positive(flag: string, text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value)))
    throw new Error(`--${flag} takes a number above 0, not "${text}"`);
  return value;
}

function names(lists: string[] = []): string[] {
  return lists.flatMap((list) => list.split(",")).map((name) => name.trim());
}

export function parseSettings(args: string[], env: NodeJS.ProcessEnv): Settings {
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    if (!/^\d{1,9}$/.test(values.seed))
      throw new Error(`--seed takes up to nine digits, not "${values.seed}"`);
    return {
      paths: positionals,
      jobs: names(values.job),
      contenders: names(values.contender),
      large: values.large,
      milliseconds: positive("time", values.time),
      documentBytes: Math.ceil(positive("size", values.size) * 1e6),
      feedBytes: Math.ceil(positive("feed-size", values["feed-size"]) * 1e6),
      turns: Math.ceil(positive("turns", values.turns)),
      rounds: Math.ceil(positive("rounds", values.rounds)),
      baseline: values.baseline,
      merge: values.merge,
      seed: Number(values.seed),
      bun: values.bun ?? (env.BUN || undefined),
      json: values.json,
      svg: values.svg,
      help: values.help,
    };
  } catch (error) {
    throw new UsageError(describeError(error));
  }
}
