import { describe, expect, it } from "vitest";
import { success, workspace } from "./support.js";

const ROWS = "--to xml --shape compact --root rows --record row";

describe("--to xml", () => {
  it.each([
    ["indented JSON", '[\n {"a": 1},\n {"a": 2}\n]\n'],
    ["JSON on one line", '[{"a":1},{"a":2}]'],
    ["NDJSON", '{"a":1}\n{"a":2}'],
    ["NDJSON with a byte-order mark, CRLF and blank lines", '\ufeff\r\n{"a":1}\r\n\r\n{"a":2}\r\n'],
    ["UTF-16", Buffer.from('\ufeff{"a":1}\n{"a":2}\n', "utf16le")],
  ])("reads %s", (_, input) => {
    expect(workspace().run(ROWS, input)).toEqual(
      success("<rows><row><a>1</a></row><row><a>2</a></row></rows>\n"),
    );
  });

  it("takes one record, and none", () => {
    const { run } = workspace();
    expect(run(ROWS, '{"a":1}\n')).toEqual(success("<rows><row><a>1</a></row></rows>\n"));
    expect(run(ROWS, "")).toEqual(success("<rows/>\n"));
  });

  it("rounds no number", () => {
    const { stdout } = workspace().run(
      ROWS,
      '{"@id":12345678901234567890,"a":1e999,"b":"\\"12345678901234567890"}',
    );
    expect(stdout).toBe(
      '<rows><row id="12345678901234567890"><a>1e999</a><b>"12345678901234567890</b></row></rows>\n',
    );
  });

  it("takes a string of ten million escapes beside a long number", () => {
    const escapes = 10_000_000;
    const { status, stdout } = workspace().run(
      ROWS,
      `{"@n":1234567890123456,"a":"${"\\\\".repeat(escapes)}"}`,
    );
    expect(status).toBe(0);
    expect(stdout === `<rows><row n="1234567890123456"><a>${"\\".repeat(escapes)}</a></row></rows>\n`).toBe(
      true,
    );
  });

  it("has flags for the writing options", () => {
    const args =
      "--to xml --shape compact --declaration --wrap l=i --cdata c --illegal replace --max-warnings 0";
    expect(workspace().run(args, '{"r":{"l":[1],"c":"<\\u0000"}}')).toEqual(
      success('<?xml version="1.0" encoding="UTF-8"?><r><l><i>1</i></l><c><![CDATA[<\ufffd]]></c></r>\n'),
    );
  });

  it.each([
    ['{"name":"Ada","age":36}', "--shape compact --root root"],
    [
      '[{"first name":"Ada","grid":[[1]]}]',
      `--shape compact --root root --record record --names escape --wrap '{"*":"item"}'`,
    ],
    ['{"a":1}\n{"a":"\\u0001"}\n', "--shape compact --root root --record record --illegal keep"],
    ['{"type":"document","children":[{"type":"element","name":"a"}]}', "--shape lossless"],
    ['["a",{},[]]\n["b",{},[]]\n', "--shape microxml --root root"],
  ])("refuses %j with a whole command that converts it", (json, flags) => {
    const { run, shell } = workspace({ "it's.json": json });
    const { status, stderr } = run(["it's.json", "--to", "xml"]);
    expect(status).toBe(1);
    const [, rest] = /Try: xmltape (.*)/.exec(stderr);
    expect(rest).toBe(`'it'\\''s.json' --to xml ${flags}`);
    expect(shell(`$X ${rest}`)).toMatchObject({ status: 0, stderr: "" });
  });

  it("says once that a prefix is not declared, and refuses it with --namespaces resolve", () => {
    const { run } = workspace();
    const lines = `${'{"a":1}\n'.repeat(40_000)}${'{"og:title":1}\n'.repeat(3)}`;
    const { status, stderr } = run(ROWS, lines);
    expect(status).toBe(0);
    expect(stderr).toMatch(/^<stdin>:40001:1: warning: .*"xmlns:og".*--envelope.*\n$/);
    expect(run(`${ROWS} --namespaces resolve`, lines).status).toBe(1);
  });

  it("writes records into an envelope", () => {
    const { run } = workspace({ "feed.xml": '<rss xmlns:dc="urn:dc"><channel><title/></channel></rss>' });
    const args =
      "--to xml --shape compact --envelope feed.xml --into channel --record item --namespaces resolve";
    for (const count of [0, 1, 2]) {
      expect(run(args, '{"dc:id":1}\n'.repeat(count))).toEqual(
        success(
          `<rss xmlns:dc="urn:dc"><channel><title/>${"<item><dc:id>1</dc:id></item>".repeat(count)}</channel></rss>\n`,
        ),
      );
    }
  });

  it("brings back a lossless document, and a long run of records", () => {
    const xml = `<r>${Array.from({ length: 30_000 }, (_, n) => `<i n="${n}">ü𝄞</i>`).join("")}</r>`;
    const { shell } = workspace({ "a.xml": xml, "b.xml": "<!--c--><a><![CDATA[x]]></a>" });
    expect(shell("$X a.xml --select i | $X --to xml --root r")).toEqual(success(`${xml}\n`));
    expect(shell("$X b.xml --shape lossless | $X --to xml --shape lossless").stdout).toBe(
      "<!--c--><a><![CDATA[x]]></a>\n",
    );
  });

  it.each([
    [ROWS, '{"a":1}\n{"a":2}\n{"a":oops}\n', '<stdin>:3:6: This is not valid JSON: unexpected "o"'],
    [ROWS, '{\n "a": 1,\n}', "<stdin>:3:1: This is not valid JSON"],
    [ROWS, '{"a":1}\n{"a":\n{"a":2}', "<stdin>:2:6: This is not valid JSON: unexpected end"],
    [ROWS, '{"a":1}\n{"b c":1}\n', "<stdin>:2:1: "],
    [ROWS, Buffer.from('{"a":"é"}', "latin1"), "not valid UTF-8"],
    ["--to xml --shape compact", '{"a":1}\n{"a":2}\n', "--root"],
    [ROWS, '{"a":1}\n{"b":{"a":1},"a":1,"\\u0061":2}\n', '<stdin>:2:20: This object has the key "a" twice'],
    ["--to xml", "<a/>", "looks like XML"],
    ["--to xml", "", "empty"],
  ])("%s refuses %j", (args, input, mention) => {
    expect(workspace().run(args, input)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(mention),
    });
  });
});
