// These use the built package, as worker threads load it from there.
import { execFileSync } from "node:child_process";
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { parse, select, toJson, XmlError } from "../../dist/index.js";
import { convertFile, convertFiles, parseFile } from "../../dist/node.js";
import { asLines, decoyFeed, makeFolder, until } from "./support.js";

const folderOf = (files) => makeFolder(files, onTestFinished);

describe("parseFile", () => {
  it("reads plain and gzipped files, by path or URL", async () => {
    const xml = decoyFeed(5000);
    const { path } = folderOf({ "a.xml": xml, "b.bin": gzipSync(xml) });
    expect(await parseFile(path("a.xml"))).toEqual(parse(xml));
    expect(await parseFile(pathToFileURL(path("b.bin")), { shape: "compact" })).toEqual(
      parse(xml, { shape: "compact" }),
    );
  });

  it("tells bad options, a missing file, bad gzip and bad XML apart", async () => {
    const { path } = folderOf({ "bad.xml": "<a>", "cut.gz": gzipSync(decoyFeed(50)).subarray(0, 99) });
    await expect(parseFile(path("none.xml"), { shap: 1 })).rejects.toThrow(TypeError);
    await expect(parseFile(path("none.xml"))).rejects.toMatchObject({ code: "ENOENT" });
    await expect(parseFile(path("cut.gz"))).rejects.toThrow(/cut\.gz: bad gzip data/);
    await expect(parseFile(path("bad.xml"))).rejects.toThrow(XmlError);
  });
});

describe("convertFile", () => {
  it("converts both ways, and compresses for a .gz name", async () => {
    const { path, read } = folderOf({ "a.xml": "<a>é</a>" });
    await convertFile(path("a.xml"), path("new/a.json"), { shape: "compact" });
    expect(read("new/a.json")).toBe('{"a":"é"}\n');
    await convertFile(path("new/a.json"), path("b.xml.gz"), { shape: "compact", to: "xml" });
    expect(gunzipSync(readFileSync(path("b.xml.gz"))).toString()).toBe("<a>é</a>\n");
  });

  it("keeps the old output after a failure, and its mode and link after a success", async () => {
    const { path, read, list } = folderOf({
      "bad.xml": decoyFeed(9000).slice(0, -9),
      "a.xml": "<a/>",
      old: "old",
    });
    chmodSync(path("old"), 0o600);
    symlinkSync(path("old"), path("link"));
    await expect(convertFile(path("bad.xml"), path("link"))).rejects.toThrow(XmlError);
    expect(read("old")).toBe("old");
    await convertFile(path("a.xml"), path("link"));
    expect(read("old")).toBe(`${toJson("<a/>")}\n`);
    expect(statSync(path("old")).mode & 0o777).toBe(0o600);
    expect(lstatSync(path("link")).isSymbolicLink()).toBe(true);
    expect(list()).toEqual(["a.xml", "bad.xml", "link", "old"]);
  });

  it.each([2, 3])("on %i threads gives the output and the warnings of one", async (jobs) => {
    const xml = decoyFeed(20_000, "&nbsp;");
    const { path, read } = folderOf({ "a.xml": xml });
    const places = (list) => (warning) => list.push(`${warning.line}:${warning.column}:${warning.offset}`);
    const [expected, actual] = [[], []];
    const records = select(Buffer.from(xml), "item", { onWarning: places(expected) });
    await convertFile(path("a.xml"), path("out"), {
      select: "item",
      jobs,
      rangeBytes: 3000,
      onWarning: places(actual),
    });
    expect(read("out") === asLines(records)).toBe(true);
    expect(actual).toEqual(expected);
  });

  it("compresses the records of a file that it could split", async () => {
    const xml = decoyFeed(300);
    const { path } = folderOf({ "a.xml": xml });
    await convertFile(path("a.xml"), path("out.gz"), { select: "item", jobs: 2, rangeBytes: 400 });
    expect(gunzipSync(readFileSync(path("out.gz"))).toString()).toBe(asLines(select(xml, "item")));
  });

  it("copes with records that outgrow a thread's buffer", async () => {
    const xml = `<!DOCTYPE r [<!ENTITY e "${"x".repeat(3000)}">]><r>${"<i>&e;</i>".repeat(2500)}</r>`;
    const { path, read } = folderOf({ "a.xml": xml });
    await convertFile(path("a.xml"), path("out"), { select: "i", jobs: 2, rangeBytes: 400 });
    expect(read("out") === asLines(select(xml, "i"))).toBe(true);
  });

  it.each([1, 2])("stops on a signal with %i threads, leaving nothing", async (jobs) => {
    const { path, list } = folderOf({ "a.xml": decoyFeed(100_000) });
    const controller = new AbortController();
    const done = convertFile(path("a.xml"), path("out"), {
      select: "item",
      jobs,
      rangeBytes: 3000,
      signal: controller.signal,
    });
    await until(() => list().length > 1);
    controller.abort(new Error("enough"));
    await expect(done).rejects.toThrow("enough");
    expect(list()).toEqual(["a.xml"]);
  });

  it.each([{ jobs: 0 }, { to: "yaml" }, { rangeBytes: 0.5 }, { onWarning: 1 }, { unknown: 1 }])(
    "refuses %o",
    async (options) => {
      await expect(convertFile("none.xml", "none.json", options)).rejects.toThrow(Object.keys(options)[0]);
    },
  );
});

describe("convertFiles", () => {
  const many = Object.fromEntries(
    Array.from({ length: 400 }, (_, n) => [
      `in/${n % 3}/${n}.xml`,
      n % 50 === 7 ? `<a>${n}` : `<a>${n}&nbsp;</a>`,
    ]),
  );

  it.each([1, 3])("with %i threads reports each bad file and converts the rest", async (jobs) => {
    const { path, read, list } = folderOf(many);
    const warned = [];
    const onWarning = (warning, input) => warning instanceof XmlError && warned.push(input);
    const results = await convertFiles(path("in"), path("out"), { shape: "compact", jobs, onWarning });
    const good = results.filter(({ error }) => !error);
    expect(
      results.filter(({ error }) => error instanceof XmlError && error.code === "unexpected-end"),
    ).toHaveLength(8);
    expect(warned).toEqual(good.map(({ input }) => input));
    expect(list("out").map((name) => path(`out/${name}`))).toEqual(good.map(({ output }) => output).sort());
    for (const name of list("out")) expect(read(`out/${name}`)).toBe(`{"a":"${name.slice(2, -5)}\u00a0"}\n`);
  });

  it("stops all threads on a signal, leaving only whole files", async () => {
    const xml = decoyFeed(30_000);
    const { path, list, read } = folderOf(
      Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`${n}.xml`, xml])),
    );
    const controller = new AbortController();
    const done = convertFiles(path("*.xml"), path("."), { jobs: 2, signal: controller.signal });
    await until(() => list().filter((name) => name.endsWith(".json")).length > 3);
    controller.abort(new Error("enough"));
    await expect(done).rejects.toThrow("enough");
    const written = list().filter((name) => !name.endsWith(".xml"));
    const json = `${toJson(xml)}\n`;
    expect(written.length).toBeLessThan(30);
    expect(written.filter((name) => read(name) !== json)).toEqual([]);
  });

  it("names outputs alike however the inputs' paths are spelled", async () => {
    const names = ["a.xml", "b.c.xml", "sub.d/e.xml.gz", "sub.d/f:g.xml", "sub.d/plain"];
    const { path, list } = folderOf(Object.fromEntries(names.map((name) => [`in/${name}`, "<a/>"])));
    const inputs = names.flatMap((name) => [path(`in/${name}`), `${path("in")}/sub.d/.././/${name}`]);
    expect(await convertFiles(inputs, `${path("out")}/x/../`)).toHaveLength(names.length);
    expect(list("out")).toEqual(["a.json", "b.c.json", "sub.d/e.json", "sub.d/f:g.json", "sub.d/plain.json"]);
  });

  it("starts its threads from CommonJS too", () => {
    const { root, list } = folderOf(many);
    const entry = JSON.stringify(fileURLToPath(new URL("../../dist/node.cjs", import.meta.url)));
    execFileSync(
      process.execPath,
      ["-e", `require(${entry}).convertFiles("in/**/*.xml", "out", { jobs: 2 })`],
      { cwd: root },
    );
    expect(list("out")).toHaveLength(392);
  });
});

it.each([
  ["job", "jobs"],
  ["members", "member"],
  ["rangebytes", "rangeBytes"],
])("the unknown option %s gets the name %s", async (given, nearest) => {
  await expect(convertFile("a.xml", "a.json", { [given]: 1 })).rejects.toThrow(
    `nearest is the \`${nearest}\` option`,
  );
});
