// What xmltape, unzip and GNU tar read from an archive. The programs write to a pipe, so nothing is unpacked.
import { spawnSync } from "node:child_process";
import { describeFile } from "../../src/node/inputs/input-file.js";
import { readDocuments, readWhole } from "../../src/node/inputs/read.js";
import { Monitor } from "../../src/node/system/monitor.js";

/** The contents of all members, as Latin-1. Undefined when the archive is refused. */
export async function readByUs(path: string): Promise<string[] | undefined> {
  const contents: string[] = [];
  const monitor = new Monitor();
  let isArchive = true;
  try {
    await readDocuments(describeFile(path), { to: "json", member: "**" }, monitor, {
      async onDocument(source) {
        isArchive &&= source.member !== undefined;
        contents.push((await readWhole(source, monitor)).toString("latin1"));
      },
    });
  } catch (error) {
    // Any other error is a crash that happened to be caught.
    if (/^(bad-archive|compressed-input|ENOENT|Z_\w+)$/.test(error.code)) return undefined;
    throw error;
  }
  return isArchive ? contents : undefined;
}

function run(program: string, ...args: string[]) {
  const env = { PATH: process.env.PATH, LC_ALL: "C" };
  // On some damaged bzip2 data unzip never ends. A limit on its processor time does not depend on the load.
  const limited = ["-c", 'ulimit -c 0; ulimit -t 1; exec "$@"', "sh", program, ...args];
  const { status, stdout } = spawnSync("sh", limited, {
    env,
    input: "",
    encoding: "latin1",
    maxBuffer: 2 ** 26,
  });
  return { status, stdout };
}

interface Reading {
  /** That of all members, one after the other. */
  content: string;
  /** The program reported an error, and not just a warning. */
  hasFailed: boolean;
}

export function readByUnzip(path: string): Reading {
  const { status, stdout } = run("unzip", "-p", path);
  return { content: stdout, hasFailed: status !== 0 && status !== 1 };
}

/** Only the files that unpacking would leave count, so the last of each name. */
export function readByTar(path: string): Reading {
  const listing = run("tar", "-tvf", path, "--numeric-owner", "--quoting-style=c");
  const data = run("tar", "-xOf", path);
  const files = new Map<string, string>();
  let at = 0;
  for (const [, size, name] of listing.stdout.matchAll(/^[-C?]\S+ \S+ +(\d+) [^"]*"((?:\\.|[^"\\])*)"/gm)) {
    if (name.endsWith("/")) continue;
    const steps = name.split("/").filter((step) => step !== "" && step !== ".");
    files.delete(steps.join("/"));
    files.set(steps.join("/"), data.stdout.slice(at, at + Number(size)));
    at += Number(size);
  }
  return { content: [...files.values()].join("") + data.stdout.slice(at), hasFailed: data.status !== 0 };
}
