// Formats that Node cannot decompress go through the system's program, which runs beside the conversion.
import type { Writable } from "node:stream";
import { badData, cannot, fileError } from "../../system/errors.js";
import { findProgram } from "../../system/find-program.js";
import type { Chunks } from "../chunks.js";

/** Each program has the name of its format. Without `--long`, zstd refuses the windows of large dumps. */
const PROGRAMS = {
  bzip2: { flags: ["-dc"], debianPackage: "bzip2" },
  xz: { flags: ["-dc"], debianPackage: "xz-utils" },
  zstd: { flags: ["-dc", "--long=31"], debianPackage: "zstd" },
};
const LONGEST_COMPLAINT = 1000;
/** The programs take flags from these variables, and some flags make them stop early without a word. */
const NO_FLAGS = { BZIP: undefined, BZIP2: undefined, XZ_OPT: undefined, XZ_DEFAULTS: undefined };

async function feed(input: Chunks, stdin: Writable): Promise<void> {
  for (let chunk = await input.next(); chunk && !stdin.destroyed; chunk = await input.next()) {
    await new Promise((resolve) => stdin.write(chunk, resolve));
  }
}

export async function* runDecompressor(
  format: keyof typeof PROGRAMS,
  input: Chunks,
  path: string,
): AsyncGenerator<Uint8Array> {
  const { spawn } = await import("node:child_process");
  const { flags, debianPackage } = PROGRAMS[format];
  const program = findProgram(format);
  if (program === undefined) {
    const advice = `Install it, as with \`apt install ${debianPackage}\` or \`brew install ${format}\``;
    throw cannot(
      "read",
      path,
      `it needs the program ${format}, which is not on the PATH. ${advice}`,
      "ENOENT",
    );
  }
  const child = spawn(program, flags, {
    argv0: format,
    env: { ...process.env, ...NO_FLAGS },
    windowsHide: true,
  });
  const failure = await new Promise((resolve) => child.on("spawn", resolve).on("error", resolve));
  if (failure) throw fileError("read", `${path} with ${format}`, failure);
  const closed = new Promise((resolve) => child.on("close", resolve));
  let complaint = "";
  let readFailure: unknown;
  child.stderr.on("data", (text) => {
    complaint = `${complaint}${text}`.slice(0, LONGEST_COMPLAINT);
  });
  // The program's status says why it stopped reading.
  child.stdin.on("error", () => {});
  feed(input, child.stdin)
    .catch((error) => {
      readFailure = error;
    })
    .then(() => child.stdin.end());
  try {
    yield* child.stdout;
    const status = await closed;
    if (readFailure) throw readFailure;
    // bzip2 ends with status 0 when it has ignored a later stream whose header is damaged.
    if (status === 0 && !(format === "bzip2" && complaint)) return;
    const [firstLine] = complaint.trim().split("\n");
    throw badData(path, format, firstLine.replace(/[^ -~]/g, "?").trim() || `${format} was stopped`);
  } finally {
    child.stdin.destroy();
    child.kill();
  }
}
