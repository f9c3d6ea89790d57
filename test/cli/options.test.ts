import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { toJson as canonical } from "../../src/compat/xml2json-canonical/index.js";
import { select, toJson } from "../../src/index.js";
import { asLines } from "../node/support.js";
import { success, workspace } from "./support.js";

const XML = '<r xmlns:p="http://u/?a=b">\n <a k="1"> 2 </a>\n <p:b>t<i>7</i></p:b>\n</r>';

describe("flags", () => {
  it.each([
    ["--pretty", { indent: 2 }],
    ["--indent tab --shape microxml", { indent: "\t", shape: "microxml" }],
    ["--whitespace trim --positions --raw p:b", { whitespace: "trim", positions: true, raw: "p:b" }],
    ["--namespaces strip", { namespaces: "strip" }],
    ["--namespaces http://u/?a=b=q", { namespaces: { "http://u/?a=b": "q" } }],
    [
      "--shape compact --arrays true --objects i --types auto",
      { shape: "compact", arrays: true, objects: "i", types: "auto" },
    ],
    [
      "--shape compact --arrays a --arrays i --keep-order r",
      { shape: "compact", arrays: ["a", "i"], keepOrder: "r" },
    ],
    [
      '--shape compact --types a[@k="1"]/@k=boolean --types {"i":"number"}',
      { shape: "compact", types: { "a/@k": "boolean", i: "number" } },
    ],
  ])("%s", (args, options) => {
    const stdout = `${toJson(Buffer.from(XML), options)}\n`;
    expect(workspace().run(args, XML)).toMatchObject({ status: 0, stdout });
  });

  it("--select, --entities, --encoding, --mode and --limits", () => {
    const { run } = workspace();
    expect(run("--select a|i", XML)).toEqual(success(asLines(select(XML, "a|i"))));
    const latin = Buffer.from("<a>é&e;</a>", "latin1");
    expect(run("--shape compact --entities e=1=1 --encoding latin1", latin)).toEqual(
      success('{"a":"é1=1"}\n'),
    );
    expect(run("--shape compact --mode recover", "<a>&").stdout).toBe('{"a":"&"}\n');
    expect(run("--limits depth=2", XML).stderr).toContain("--limits depth=N");
  });

  it("there is one for every option that is plain JSON", () => {
    const types = readFileSync(new URL("../../src/options/types.ts", import.meta.url), "utf8");
    const [, members] = /interface Options<.*?\n(.*?)\n}/s.exec(types);
    const names = [...members.matchAll(/^ {2}(\w+)\?:/gm)].map(([, name]) => name);
    const { stdout } = workspace().run("--help");
    expect(stdout).toMatch(/Common jobs:.*--tables auto.*Running:.*default: ordered.*Paths:.*Examples:/s);
    const missing = names.filter(
      (name) => !stdout.includes(`--${name.replace(/[A-Z]/, "-$&").toLowerCase()} `),
    );
    expect(missing.sort()).toEqual(["onReject", "onWarning", "signal"]);
  });

  it("for the compact shape, several roots and control characters", () => {
    const xml = '<r id="007" n="1">\x01</r> <r xmlns:i="u" i:nil="true"/>';
    const flags = "--attribute-prefix $ --text-key _ --nulls nil --types auto --types @id=string";
    expect(workspace().run(`--shape compact --multiple-roots --illegal keep ${flags}`, xml)).toEqual(
      success('{"r":{"$id":"007","$n":1,"_":"\\u0001"}}\n{"r":null}\n'),
    );
  });

  it.each(["<set><list/></set>", "envelope.xml"])("for writing, with the envelope %s", (envelope) => {
    const { run } = workspace({ "envelope.xml": Buffer.from("\ufeff<set><list/></set>", "utf16le") });
    const flags = "--into list --record r --names replace --nulls omit --empty-elements pair";
    expect(
      run(`--to xml --shape compact --envelope ${envelope} ${flags}`, '{"a b":"","c":null}\n{}\n'),
    ).toEqual(success("<set><list><r><a_b></a_b></r><r></r></list></set>\n"));
  });

  it("--dtd gives entities, of which the first declaration counts unless --entities has one", () => {
    const { run } = workspace({
      "a.dtd": '<!ENTITY a "1"><!ENTITY c "1">',
      "b.dtd": '<!ENTITY a "2"><!ENTITY b "2"><!ENTITY % web SYSTEM "https://example.invalid/x">%web;',
    });
    expect(run("--shape compact --dtd a.dtd --dtd b.dtd --entities c=3", "<r>&a;&b;&c;</r>")).toEqual({
      status: 0,
      stdout: '{"r":"123"}\n',
      stderr: expect.stringMatching(/^b\.dtd: warning: .*%web;/),
    });
  });

  it("override the options file", () => {
    const { run } = workspace({
      "o.json": '\ufeff{"shape":"compact","indent":8,"entities":{"a":"1","b":"2"}}',
    });
    expect(run("--options o.json --indent 0 --entities b=3", "<r>&a;&b;</r>")).toEqual(
      success('{"r":"13"}\n'),
    );
  });

  it("--version", () => {
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
    expect(workspace().run("--version")).toEqual(success(`${version}\n`));
  });

  it.each(["strict", "simple", "compact"])("--profile %s", (profile) => {
    const { run } = workspace();
    expect(run(`--profile ${profile} --pretty`, XML)).toEqual(
      success(`${JSON.stringify(canonical(XML, profile), null, 2)}\n`),
    );
    expect(run(`--profile ${profile}`, "<a>")).toMatchObject({ status: 1, stdout: "" });
  });

  it.each([
    ["--prety", "--pretty"],
    ["--shape round", "ordered"],
    ["--jobs 0", "whole number"],
    ["--arrays a", "--shape compact"],
    ["--select a[last()]", "xmltape/xpath"],
    ["--limits depth=deep", "limits.depth"],
    ["--entities e", "name=text"],
    ["--options none.json", "no such file"],
    ["--options a.xml", "not valid JSON"],
    ["--dtd none.dtd", "no such file"],
    ["--field a", "key=path"],
    ["--fields auto --shape compact", "--shape"],
    ["--to csv --csv delimiter=ab", "delimiter"],
    ["--inspect --to csv", "--inspect"],
    ["--check -o x", "--check"],
    ["--profile simple --select a", "--select"],
    ["--to xml --root 1", "--root"],
  ])("%s is bad usage", (args, mention) => {
    const result = workspace({ "a.xml": XML }).run(`${args} a.xml`);
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(mention) });
  });
});
