// What the command says beside its output.
import { describe, expect, it } from "vitest";
import { success, workspace } from "./support.js";

const linesOf = ({ stderr }) => stderr.split("\n").filter(Boolean);
const DEGREES = `<a>${"&deg;".repeat(500)}&nbsp;</a>`;

describe("warnings", () => {
  it("get one line for each code and subject, with a count", () => {
    const result = workspace({ "a.xml": DEGREES, "b.xml": DEGREES }).run("a.xml b.xml");
    expect([result.status, ...linesOf(result)]).toEqual([
      0,
      expect.stringMatching(/^a\.xml:1:4: warning: The entity &deg; .* \(1000 times in 2 files\)$/),
      expect.stringMatching(/^a\.xml:1:2504: warning: The entity &nbsp; .* \(2 times in 2 files\)$/),
    ]);
  });

  it("share a line beyond twenty subjects of one code", () => {
    const references = Array.from({ length: 3000 }, (_, n) => `&e${n};`).join("");
    const lines = linesOf(workspace().run("", `<!DOCTYPE a SYSTEM "a.dtd"><a>${references}&e0;</a>`));
    expect(lines).toHaveLength(21);
    expect([lines[0], lines[20]]).toEqual([
      expect.stringMatching(/&e0;.*\(2 times\)$/),
      expect.stringMatching(/&e20;.*2980 times\)$/),
    ]);
  });

  it("come one by one with --max-warnings", () => {
    const { run } = workspace({ "a.xml": DEGREES });
    const lines = linesOf(run("a.xml a.xml --max-warnings 600"));
    expect([lines.length, lines[1], lines[600]]).toEqual([
      601,
      expect.stringMatching(/^a\.xml:1:9: warning/),
      expect.stringContaining("402 more"),
    ]);
    expect(run("a.xml --max-warnings 0").stderr).toBe("");
  });

  it.each(["", "--max-warnings 0", "--max-warnings 20"])("that mean loss are printed with %j", (flag) => {
    const { run } = workspace({ "a.xml": DEGREES, "b.xml": "<b/><dropped/>" });
    const result = run(`a.xml b.xml --mode recover ${flag}`);
    expect(result.status).toBe(0);
    expect(linesOf(result).filter((line) => line.startsWith("b.xml:1:5: warning"))).toHaveLength(1);
  });
});

describe("errors", () => {
  it("name flags, and leave the user's own text alone", () => {
    const { stderr } = workspace().run("--shape compact --types a=number", '<a>option "Red"</a>');
    expect(stderr).toMatch(/^<stdin>:1:\d+: "option "Red"" is not a number.*`--types/);
  });

  it("show no control character of a file's name", () => {
    expect(workspace().run(["\x1bc.xml"]).stderr).toMatch(/^\?c\.xml: Cannot read \?c\.xml: /);
  });

  it("lead from plain JSON to a command that converts it", () => {
    const { run, shell } = workspace({ "p.json": '[{"first name":1},{"a":2}]' });
    expect(run("p.json").stderr).toContain("--to xml");
    const [, command] = /Try: xmltape (.*)/.exec(run("p.json --to xml").stderr);
    expect(shell(`$X ${command}`)).toMatchObject({ status: 0, stdout: expect.stringContaining("<a>2</a>") });
  });
});

describe("notes", () => {
  const MARC = '<m:collection xmlns:m="u"><m:record><m:leader/></m:record></m:collection>';

  it.each([
    ["record", "The nearest name is <m:record>."],
    ["m:recrod", "<m:record>"],
    ["zzz", "The input has <m:collection>, <m:record>, <m:leader>."],
    ["/m:record", "None lies where the path says"],
  ])("say that --select %s matched nothing", (path, hint) => {
    const result = workspace({ "a.xml": MARC }).run(`a.xml a.xml --select ${path}`);
    expect([result.status, ...linesOf(result)]).toEqual([
      0,
      expect.stringContaining(`${path} matched nothing`),
    ]);
    expect(result.stderr).toContain(hint);
  });

  it("only name the input without a match when another had one", () => {
    const { stderr } = workspace({ "a.xml": MARC, "b.xml": "<b/>" }).run("a.xml b.xml --select b");
    expect(stderr).toBe("xmltape: note: no record was found in a.xml. `--inspect` shows the paths.\n");
  });

  it("say which prose was taken apart, with ways that keep it", () => {
    const { run, shell } = workspace({
      "a.xml": "<r><p>The lamp of <ref>claim 1</ref> burns</p><p>a<i/>b</p></r>",
    });
    const result = run("a.xml a.xml --shape compact");
    expect([result.status, ...linesOf(result)]).toEqual([
      0,
      expect.stringContaining("the text of <p> apart"),
    ]);
    for (const [, flags] of result.stderr.matchAll(/`(--\S+ p)`/g)) {
      expect(shell(`$X a.xml --shape compact ${flags}`)).toMatchObject({
        stderr: "",
        stdout: expect.stringMatching(/lamp of .*claim 1.* burns/),
      });
    }
    expect.assertions(3);
  });

  it("say that a space was dropped", () => {
    const { run } = workspace({ "a.xml": "<p><s><b>a</b>\n<i>b</i></s> text</p>" });
    expect(run("a.xml")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/space.*<p>.*`--whitespace keep`/),
    });
    expect(run("a.xml --whitespace keep").stderr).toBe("");
  });

  it("say how many files a folder's extensions passed over, and which glob takes them", () => {
    const { run } = workspace({ "in/a.xml": "<a/>", "in/b.nfo": "<b/>", "in/c/d": "<d/>", "in/.e": "" });
    const { status, stderr } = run("in/ --shape compact");
    expect([status, stderr]).toEqual([0, expect.stringMatching(/2 files in in\/ .*'in\/\*\*'/)]);
    expect(run("in/** --shape compact")).toEqual(success('{"a":""}\n{"b":""}\n{"d":""}\n'));
  });

  it("say that a second --select replaces the first", () => {
    const result = workspace().run("--select a --select b --shape compact", "<r><a>1</a><b>2</b></r>");
    expect(result).toEqual({
      status: 0,
      stdout: '"2"\n',
      stderr: expect.stringContaining("--select 'a | b'"),
    });
  });

  it("say that a name with .csv does not make CSV", () => {
    const { run } = workspace();
    expect(run("-o a.csv", "<a/>")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("`--to csv`"),
    });
    expect(run("-o a.csv --to json", "<a/>")).toEqual(success(""));
  });
});
