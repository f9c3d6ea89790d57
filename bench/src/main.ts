import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { prepareBaseline } from "./baseline.js";
import { isOurs } from "./contenders/catalog.js";
import { UsageError } from "./errors.js";
import { readInputs } from "./inputs/files.js";
import { JOBS } from "./jobs/index.js";
import { selectJobs } from "./jobs/select.js";
import { findBun } from "./processes.js";
import { renderChart } from "./report/chart.js";
import { currentMachine, libraryVersions } from "./report/environment.js";
import { describeMachine, printable } from "./report/format.js";
import { mergeReports } from "./report/merge.js";
import { clearProgress, showProgress } from "./report/progress.js";
import { renderBaseline, renderTables } from "./report/table.js";
import type { JobResult, Report } from "./results.js";
import { parseSettings, type Settings, USAGE } from "./settings.js";

// npm runs scripts in the package's folder, but paths are meant from where the user typed them.
const userFolder = (process.env.npm_lifecycle_event === "bench" && process.env.INIT_CWD) || process.cwd();

function help(): string {
  const jobs = JOBS.map(
    ({ name, title, large, contenders }) =>
      `  ${name.padEnd(24)}${title}${large ? " (large)" : ""}\n${" ".repeat(28)}${contenders.join(", ")}`,
  );
  return `${USAGE}\n\nJobs and their contenders:\n\n${jobs.join("\n")}`;
}

function makeScratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "xmltape-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  return folder;
}

/** Tried before measuring, so that a long run is not lost to a bad path. */
function outputPath(given: string | undefined, fallback: string): string {
  const path = given ? resolve(userFolder, given) : fileURLToPath(new URL(fallback, import.meta.url));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, "", { flag: "a" });
  return path;
}

function isOursSound(result: JobResult): boolean {
  const runs = result.kind === "size" ? result.bundles : result.measurements;
  return runs.every(
    (run) => run.status === "ok" || (run.status === "failed" && run.isFaithful) || !isOurs(run.contender),
  );
}

/** Gives a function that saves a report and its chart, and one that ends the output. */
function outputsOf(settings: Settings): Record<"save" | "conclude", (report: Report) => void> {
  const jsonPath = outputPath(settings.json, "report.json");
  const svgPath = outputPath(settings.svg, "chart.svg");
  return {
    save(report) {
      writeFileSync(jsonPath, `${JSON.stringify(report, null, 2)}\n`);
      writeFileSync(svgPath, renderChart(report));
    },
    conclude(report) {
      if (report.baseline) console.log(`\n${renderBaseline(report)}`);
      console.log(`\nWrote ${relative(userFolder, jsonPath)} and ${relative(userFolder, svgPath)}`);
    },
  };
}

function readReport(path: string): Report {
  const text = readFileSync(resolve(userFolder, path), "utf8");
  try {
    const report: Report = JSON.parse(text);
    if (report.machine && Array.isArray(report.jobs)) return report;
  } catch {
    // Refused below, like JSON that is no report.
  }
  throw new UsageError(`${path}: not a report of the benchmark`);
}

function merge(settings: Settings): Report {
  const report = mergeReports(settings.paths.map(readReport));
  const named = (name: string): JobResult => {
    const result = report.jobs.find(({ job }) => job === name);
    if (!result) throw new UsageError(`the reports have no job "${name}"`);
    return result;
  };
  if (settings.jobs.length > 0) report.jobs = settings.jobs.map(named);
  const { save, conclude } = outputsOf(settings);
  console.log([describeMachine(report), ...report.jobs.map(renderTables)].join("\n\n"));
  save(report);
  conclude(report);
  return report;
}

async function benchmark(settings: Settings): Promise<Report> {
  const bun = findBun(settings.bun, userFolder);
  const jobs = selectJobs(JOBS, settings, bun !== undefined);
  const contenders = jobs.flatMap((job) => job.contenders);
  const { inputs: files, notUtf8 } = readInputs(settings.paths, userFolder);
  const { save, conclude } = outputsOf(settings);
  const baseline = settings.baseline ? prepareBaseline(settings.baseline, userFolder) : undefined;

  const report: Report = {
    date: new Date().toISOString(),
    machine: currentMachine(),
    versions: {
      ...libraryVersions(contenders),
      ...(bun && contenders.includes("bun") && { bun: bun.version }),
    },
    baseline: baseline?.name,
    millisecondsPerMeasurement: settings.milliseconds,
    notes: notUtf8.map((name) => `Left out, as it is not UTF-8: ${name}`),
    jobs: [],
  };
  if (!bun && settings.contenders.length === 0) report.notes.push("Left out, as it was not found: Bun");
  console.log([describeMachine(report), ...report.notes.map(printable)].join("\n"));

  const scratch = makeScratchFolder();
  for (const [index, job] of jobs.entries()) {
    const progress = (step: string): void =>
      showProgress(`[${index + 1}/${jobs.length}] ${job.name}: ${step}`);
    const measured = await job.run(job.contenders, { settings, files, scratch, bun, baseline, progress });
    const result: JobResult = { job: job.name, title: job.title, ...measured };
    clearProgress();
    console.log(`\n${renderTables(result)}`);
    report.jobs.push(result);
    // Saved after every job, so that an interrupted run keeps what it finished.
    save(report);
  }
  conclude(report);
  return report;
}

try {
  const settings = parseSettings(process.argv.slice(2), process.env);
  if (settings.help) console.log(help());
  else if (!(settings.merge ? merge(settings) : await benchmark(settings)).jobs.every(isOursSound)) {
    console.error("bench: xmltape failed or was wrong; see under the tables");
    process.exitCode = 1;
  }
} catch (error) {
  const isExplained = error instanceof UsageError || (error instanceof Error && "syscall" in error);
  if (!isExplained) throw error;
  clearProgress();
  console.error(`bench: ${printable(error.message)}`);
  process.exitCode = 2;
}
