// Signals, pipes, full disks, terminals and threads.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { constants, existsSync, readFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { describe, expect, it } from "vitest";
import { progressLine } from "../../src/cli/progress.js";
import { decoyFeed, until } from "../node/support.js";
import { success, workspace } from "./support.js";

const hasScript = process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;
/** Large enough for the command to split it. */
const BIG = decoyFeed(210_000);

describe("an unfinished output", () => {
  it.each(["SIGINT", "SIGTERM"])("is removed on %s, and the old one kept", async (signal) => {
    const { start, list, read } = workspace({ "out.json": "old" });
    const child = start("-o out.json");
    child.stdin.write("<a><b/>");
    await until(() => list().length === 2);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect(list().map(read)).toEqual(["old"]);
  });

  it("is removed when the disk takes no more", () => {
    const { shell, list, read } = workspace({
      "a.xml": decoyFeed(5000),
      "b.xml": "<b/>",
      "out/a.json": "old",
    });
    const result = shell("ulimit -f 16; $X a.xml b.xml --shape compact --out-dir out");
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("Cannot write out/a.json") });
    expect(list("out").map((name) => read(`out/${name}`))).toEqual(["old", '{"b":""}\n']);
  });

  it("is removed when the disk fills while threads write it", () => {
    const { shell, list, read } = workspace({ "a.xml": BIG, "out/a.ndjson": "old" });
    const result = shell("ulimit -f 40000; $X a.xml --select item --jobs 3 -o out/a.ndjson");
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("Cannot write out/a.ndjson") });
    expect(list("out").map((name) => read(`out/${name}`))).toEqual(["old"]);
  });
});

it.each(["-o a.json", "--out-dir ."])(
  "a named pipe whose reader has stopped does not hold up SIGTERM with %s",
  async (flag) => {
    const { start, shell, path } = workspace({ "a.xml": decoyFeed(9000) });
    shell("mkfifo a.json");
    const child = start(`a.xml ${flag}`);
    const reader = await open(path("a.json"));
    await reader.read(Buffer.alloc(1), 0, 1);
    child.kill("SIGTERM");
    expect(await once(child, "exit")).toEqual([null, "SIGTERM"]);
    await reader.close();
  },
);

describe("standard output", () => {
  it.each(["--jobs 1", "--jobs 2", "--help"])("may be closed early, with %s", (args) => {
    const { shell } = workspace({ "a.xml": BIG });
    const result = shell(`($X a.xml --select item ${args}; echo $? >&2) | head -c 1 >/dev/null`);
    expect(result).toEqual({ status: 0, stdout: "", stderr: "0\n" });
  });

  it.skipIf(!existsSync("/dev/full"))("that is full ends the run", () => {
    const result = workspace({ "a.xml": "<a/>" }).shell("$X a.xml a.xml > /dev/full");
    expect(result).toMatchObject({
      status: 1,
      stderr: "xmltape: Cannot write standard output: no space left on device\n",
    });
  });

  it.skipIf(process.platform !== "linux")("stays blocking when threads start", async () => {
    const child = workspace({ "a.xml": BIG }).start("a.xml --select item --jobs 2");
    await once(child.stdout, "readable");
    const [, flags] = /flags:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/fdinfo/1`, "utf8"));
    child.stdout.resume();
    expect(Number.parseInt(flags, 8) & constants.O_NONBLOCK).toBe(0);
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  it("gets each record while the input is still open", async () => {
    const child = workspace().start("--select i --shape compact");
    child.stdin.write("<r><i>1</i>");
    expect(String(await once(child.stdout, "data"))).toBe('"1"\n');
    child.stdin.end("</r>");
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  it("starts a new line after a large document that breaks off", () => {
    const { stdout } = workspace({ "a.xml": BIG.slice(0, -9), "b.xml": "<b/>" }).run(
      "a.xml b.xml --shape microxml",
    );
    expect(stdout.slice(-13)).toBe('\n["b",{},[]]\n');
  });
});

describe("--jobs", () => {
  function expectSameForAnyJobs(files, args, status) {
    const { run } = workspace(files);
    const one = run(`${args} --jobs 1`);
    const three = run(`${args} --jobs 3`);
    expect([one.status, three.status, three.stderr]).toEqual([status, status, one.stderr]);
    expect(one.stdout.length).toBeGreaterThan(1000);
    expect(three.stdout === one.stdout).toBe(true);
  }

  it("changes nothing for one large file with decoys and warnings", () => {
    expect(BIG.length).toBeGreaterThan(16 * 2 ** 20);
    expectSameForAnyJobs({ "a.xml": BIG.replace(/é(?=\d+0000<)/g, "&nbsp;") }, "a.xml --select item", 0);
  });

  it("changes nothing for a large file with several roots, whose prose comes apart", () => {
    const xml = `<?xml version="1.0"?>\n<doc><p>a<i>&deg;</i>${"words ".repeat(300)}</p></doc>\n`.repeat(
      10_000,
    );
    expectSameForAnyJobs({ "a.xml": xml }, "a.xml --multiple-roots --shape compact", 0);
  });

  it("changes nothing for a malformed one", () => {
    expectSameForAnyJobs({ "a.xml": BIG.replace("é170000", "<b>") }, "a.xml --select item", 1);
  });

  it.each(["", "--select item"])("changes nothing for many files on standard output %s", (args) => {
    const entries = Array.from({ length: 1500 }, (_, n) => [
      `${n}.xml`,
      `<r><item>${n}</item>${n % 400 ? "" : "&"}</r>`,
    ]);
    expectSameForAnyJobs({ ...Object.fromEntries(entries), "700.xml": BIG }, `. ${args}`, 1);
  });

  it("converts a large file among small ones into a folder", () => {
    const { run, read } = workspace({
      "in/a.xml": BIG,
      "in/b.xml": "<item>b</item>",
      "in/c.xml": "<item>c</item>",
    });
    expect(run("in --select item --jobs 2 --out-dir out --max-warnings 0")).toEqual(success(""));
    const joined = [..."abc"].map((name) => read(`out/${name}.ndjson`)).join("");
    expect(joined === run("in --select item --jobs 1").stdout).toBe(true);
  });
});

describe("the progress bar", () => {
  it("shows the rate and the time left", () => {
    expect(progressLine(5e8, 2e9, 25)).toBe("[######------------------] 25% of 2.00 GB  20 MB/s  1:15 left");
    expect(progressLine(5e6, undefined, 2)).toBe("5.0 MB  2.5 MB/s");
  });

  it.skipIf(!hasScript)("appears on a terminal only, and is erased", () => {
    const { shell } = workspace({
      "slow.sh":
        "(echo '<a>'; until [ -e .xmltape-* ]; do sleep 0.1; done; sleep 1; echo '</a>') | $X -o out",
    });
    const { stdout } = shell("script -qec 'sh slow.sh' /dev/null");
    expect(stdout).toContain("MB/s");
    expect(stdout.endsWith("\r\x1b[K")).toBe(true);
    expect(shell("sh slow.sh")).toEqual(success(""));
  });
});
