// The flags that a message names, added to the command that gave it.
import { describe, expect, it } from "vitest";
import { hasPackers, packed } from "../node/archive-support.js";
import { success, workspace } from "./support.js";

describe("the first flag that a message names keeps all content", () => {
  it.each([
    ["", "<a>1</a><?xml version='1.0'?><a>2</a>", '{"a":"1"}\n{"a":"2"}\n'],
    ["", "<a>&#4;</a>", '{"a":"\\u0004"}\n'],
    ["", "<?xml version='1.0' encoding='latin1'?><a>é</a>", '{"a":"é"}\n'],
    ["--namespaces resolve", "<a:b>1</a:b>", '{"a:b":"1"}\n'],
    ["--namespaces u=p", "<a:b>1</a:b>", '{"a:b":"1"}\n'],
    ["--limits depth=1", "<a><b>1</b></a>", '{"a":{"b":"1"}}\n'],
  ])("with %j for %s", (flags, xml, output) => {
    const { run } = workspace();
    const [, advice] = /`(--[^`]+)`/.exec(run(`--shape compact ${flags}`, xml).stderr);
    expect(run(`--shape compact ${flags} ${advice.replace("=N", "=9")}`, xml)).toEqual(success(output));
  });
});

it("advice says which flags do not go with --profile", () => {
  expect(workspace().run("--profile simple", "<a>&#4;</a>").stderr).toContain(
    "`--illegal keep` keeps it (but not with `--profile`). `--mode recover` goes on,",
  );
});

it.each([
  ["--to csv --csv delimiter=ab", '"csv.delimiter" (--csv) must be'],
  ["--shape compact --types a.B=int", '"types.a.B" (--types) must be'],
  ["--to csv --types auto", "`--to csv` implies `--fields auto`"],
])("%s is refused in the command's terms", (flags, message) => {
  expect(workspace().run(flags, "<a/>")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

it("the command to try reads the same inputs and writes to the same place", () => {
  const { run, shell, read } = workspace({ "in/a.json": '{"a":1}', "in/b/c.json": '{"c":2}' });
  const [, command] = /Try: xmltape (.*)/.exec(run("in --to xml --out-dir out").stderr);
  expect(shell(`$X ${command}`)).toEqual(success(""));
  expect([read("out/a.xml"), read("out/b/c.xml")]).toEqual(["<a>1</a>\n", "<c>2</c>\n"]);
});

it.skipIf(!hasPackers)("the members of an archive on standard input have plain names", () => {
  const tar = packed("tar", { "a.xml": "<a/>", "b.xml": "<b>" });
  expect(workspace().run("--field from=file()", tar)).toMatchObject({
    stdout: '{"from":"a.xml"}\n',
    stderr: expect.stringMatching(/^<stdin>\/b\.xml:1:4: /),
  });
});

it("--inspect counts warnings as a conversion does", () => {
  const { run } = workspace({ "a.xml": `<a>${"&deg;".repeat(50)}&nbsp;</a>` });
  const { stderr } = run("a.xml");
  expect([stderr, run("a.xml --inspect").stderr]).toEqual([expect.stringContaining("(50 times)"), stderr]);
});

it.each(["Books [2020]", "{a,b}/c [d]"])(
  "the glob for what was passed over works in the folder %s",
  (folder) => {
    const { run } = workspace({ [`${folder}/a.xml`]: "<a/>", [`${folder}/b.nfo`]: "<b/>" });
    const [, glob] = /such as '(.*)' takes/.exec(run([folder]).stderr);
    expect(run([glob, "--shape", "compact"])).toEqual(success('{"a":""}\n{"b":""}\n'));
  },
);

it.each([
  ["--options", '{"select":"caf\xe9"}'],
  ["--to xml --envelope", "<r>caf\xe9</r>"],
])("a file for %s that is not UTF-8 is refused", (flags, content) => {
  const result = workspace({ given: Buffer.from(content, "latin1") }).run(`${flags} given`);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("given is not valid UTF-8") });
});
