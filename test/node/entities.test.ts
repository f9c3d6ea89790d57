import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, describe, expect, test, vi } from "vitest";
import { parse } from "../../src/index.js";
import { readEntities } from "../../src/node/entities/index.js";
import { errorOf } from "../support/reading.js";

const scratch = mkdtempSync(join(tmpdir(), "xmltape-entities-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Writes `main.dtd` and other files, by their paths from it, and returns its path. */
function save(main, others = {}) {
  const folder = join(mkdtempSync(join(scratch, "case-")), "dtd");
  for (const [name, content] of Object.entries({ "main.dtd": main, ...others })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return join(folder, "main.dtd");
}

function outcomeOf(path) {
  const warnings = [];
  const entities = readEntities(path, { onWarning: ({ message }) => warnings.push(message) });
  return { entities, warnings };
}

function entitiesOf(main, others?) {
  const { entities, warnings } = outcomeOf(save(main, others));
  expect(warnings).toEqual([]);
  return entities;
}

const including = (id) => `<!ENTITY % set SYSTEM "${id}"> %set; <!ENTITY own "1">`;

describe("values", () => {
  test("serve the `entities` option", () => {
    const entities = entitiesOf(`<?xml version="1.0"?>
      <!-- <!ENTITY mgr "no"> it's a comment --> <?note <!ENTITY mgr "no"> ?>
      <!ELEMENT p (#PCDATA | %unknown;)*> <!ATTLIST p a--b CDATA "x > '%y;'">
      <!ENTITY mgr "&#x3BC;"><!ENTITY mgr "second"><!ENTITY unit '&mgr;m'>`);
    expect(parse('<!DOCTYPE p SYSTEM "p.dtd"><p>100 &unit;</p>', { entities }).children).toEqual(["100 μm"]);
  });

  test.each([
    ["a reference that is escaped twice", '<!ENTITY e "&#38;#60;&#38;#38;">', "<&"],
    ["one that is escaped once", '<!ENTITY e "&#x3C;&#x20D2; &#38; R">', "<\u20d2 & R"],
    ["escaped markup", '<!ENTITY lt "&#60;"><!ENTITY e "&lt;b&gt;&amp;lt;">', "<b>&lt;"],
    ["a later entity", '<!ENTITY e "&f;&f;"><!ENTITY f "$&#38;#38;">', "$&$&"],
    ["a name of HTML", '<!ENTITY e "a&nbsp;b">', "a\xa0b"],
    ["a prefix from a parameter", '<!ENTITY % plane "&#38;#38;#x1D"><!ENTITY e "%plane;538;">', "𝔸"],
    ["quotes from a parameter", `<!ENTITY % q '"'><!ENTITY e "%q;50%q; 5%">`, '"50" 5%'],
    ["a name and a value from parameters", `<!ENTITY % n "e"><!ENTITY % v "'1'"><!ENTITY %n; %v;>`, "1"],
    ["a declaration from a parameter", `<!ENTITY % d '<!ENTITY e "1">'>%d;`, "1"],
    ["a CDATA section", '<!ENTITY e "<![CDATA[<b>&x;]]>">', "<b>&x;"],
    ["line ends", '<!ENTITY e "a\r\nb\rc&#13;">', "a\nb\nc\r"],
    ["SGML's CDATA and comments", `<!ENTITY e CDATA "&#160;<b>" -- it's "x" > y -->`, "\xa0<b>"],
  ])("%s", (_name, dtd, text) => expect(entitiesOf(dtd).e).toBe(text));

  test("any name is an own key", () => {
    expect(Object.entries(entitiesOf('<!ENTITY __proto__ "1">'))).toEqual([["__proto__", "1"]]);
  });

  test("are what the same declarations give in a document", () => {
    const pieces = ["x", " ", "é", "'", ">", "&#38;#38;", "&#38;#60;", "&#x1F332;", "&#37;", "&amp;", "&lt;"];
    const value = (...references) =>
      fc.array(fc.constantFrom(...pieces, ...references), { maxLength: 5 }).map((parts) => parts.join(""));
    const path = save("");
    fc.assert(
      fc.property(value("&b;", "&c;", "&#38;c;"), value("&c;"), value(), (a, b, c) => {
        const dtd = `<!ENTITY a "${a}"><!ENTITY b "${b}"><!ENTITY c "${c}">`;
        const body = "<r>(&a;|&b;|&c;)</r>";
        writeFileSync(path, dtd);
        expect(parse(body, { entities: readEntities(path) })).toEqual(parse(`<!DOCTYPE r [${dtd}]>${body}`));
      }),
      { seed: 13, numRuns: 200 },
    );
  });

  test("conditional sections nest, and take their keyword from parameters", () => {
    const dtd = `<!ENTITY % on "INCLUDE"><!ENTITY % on "IGNORE"><!ENTITY % off "IGNORE">
      <![ %off; [ it's <![INCLUDE[ <!ENTITY a "no"> ]]> <!ENTITY b "no"> ]]>
      <![%on;[ <![IGNORE[<!ENTITY a "no">]]><!ENTITY a "1">]]><!ENTITY b "2">`;
    expect(entitiesOf(dtd)).toEqual({ a: "1", b: "2" });
  });

  test.each([
    Buffer.from('<?xml encoding="ISO-8859-1"?><!ENTITY e "ü">', "latin1"),
    Buffer.from('\ufeff<!ENTITY e "ü">', "utf16le"),
    Buffer.from('\ufeff<?xml version="1.0" encoding="latin1"?><!ENTITY e "ü">'),
    Buffer.from('<!-- Müller --><!ENTITY e "&#252;">', "latin1"),
  ])("are read in the file's encoding, case %#", (bytes) => expect(entitiesOf(bytes)).toEqual({ e: "ü" }));
});

describe("includes", () => {
  test("are found from the file that declares them", () => {
    const others = {
      "iso/a b.ent": '<!ENTITY % next PUBLIC "-//Next//EN" "../next.ent"><!ENTITY own "first">',
      "next.ent": '<!ENTITY % word SYSTEM "..word"><!ENTITY e "%word;">',
      "..word": '<?xml encoding="utf-8"?>tea',
    };
    expect(entitiesOf(`${including("iso/a%20b.ent")} %next;`, others)).toEqual({ own: "first", e: "tea" });
  });

  test.each([
    ["a path upwards", () => "../private.ent", "outside the folder"],
    ["an escaped one", () => "%2E%2E/private.ent", "outside the folder"],
    ["a folder with a longer name", () => "../dtd2/private.ent", "outside the folder"],
    ["an absolute path", (folder) => join(folder, "../private.ent"), "outside the folder"],
    ["a link to a file", () => "link.ent", "outside the folder"],
    ["a link to a folder", () => "up/private.ent", "outside the folder"],
    ["a URL", (folder) => pathToFileURL(join(folder, "../private.ent")).href, "is a URL"],
    ["a missing file", () => "missing.ent", "no such file"],
    ["a folder", () => ".", "not a file"],
  ])("%s is left out with a warning", (_name, idIn, cause) => {
    const secret = '<!ENTITY secret "1">';
    const path = save("", { "../private.ent": secret, "../dtd2/private.ent": secret });
    const folder = dirname(path);
    symlinkSync("../private.ent", join(folder, "link.ent"));
    symlinkSync("..", join(folder, "up"));
    writeFileSync(path, `${including(idIn(folder))}<!ENTITY copy "%set;">`);
    expect(outcomeOf(path)).toEqual({
      entities: { own: "1" },
      warnings: [expect.stringMatching(`%set;, &copy;: .*${cause}`)],
    });
  });

  test("links that stay inside are followed, and the folder may be one", () => {
    const folder = dirname(save(including("link.ent"), { "sets/a.ent": '<!ENTITY a "2">' }));
    symlinkSync("sets/a.ent", join(folder, "link.ent"));
    symlinkSync(folder, `${folder}-link`);
    expect(outcomeOf(`${folder}-link/main.dtd`)).toEqual({ entities: { a: "2", own: "1" }, warnings: [] });
  });
});

describe("what cannot be honoured", () => {
  test.each([
    ['<!ENTITY e "<b>x</b>"><!ENTITY e "later"><!ENTITY f "&e;">', /&e;, &f;: .*markup/],
    ['<!ENTITY e STARTTAG "p"><!SHORTREF map "&#RS;B" e><!USEMAP map p>', /&e;: .*markup/],
    ['<!ENTITY e SYSTEM "main.dtd">', /&e;: .*external/],
    ['<!ENTITY e SDATA "[e     ]"--=small e-->', /&e;: SDATA/],
    ['<!ENTITY e "&unknown;">', /&e;: &unknown; is not declared/],
    ['<!ENTITY e "%unknown;">', /&e;: %unknown; is not declared/],
    ['<![%unknown;[<!ENTITY e "1">]]>', /%unknown; is not declared/],
    ['<!ENTITY e "&f;"><!ENTITY f "&e;">', /&e;, &f;: .*itself/],
    ['<!ENTITY e "&#1;"><!ENTITY f "&#x110000;">', /&e;, &f;: .*cannot hold/],
    [Buffer.from('<!ENTITY e "ü">', "latin1"), /&e;: .*encoding/],
    [Array.from({ length: 100 }, (_, n) => `<!ENTITY e${n} "<b/>">`).join(""), /&e7; and 92 more/],
  ])("is left out with one warning, case %#", (dtd, message) => {
    expect(outcomeOf(save(dtd))).toEqual({ entities: {}, warnings: [expect.stringMatching(message)] });
  });

  test("is a process warning without `onWarning`", () => {
    const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    readEntities(save(including("missing.ent")));
    expect(emit.mock.calls).toMatchObject([[{ code: "unread-entity" }]]);
    emit.mockRestore();
  });

  /** Each level refers this many times to the one below. */
  const levels = (count, times, declared, reference, first = "") =>
    Array.from({ length: count }, (_, n) => {
      return `<!ENTITY ${declared}e${n} "${n ? `${reference}e${n - 1};`.repeat(times) : first}">`;
    });

  test.each([
    ["amplification-limit", levels(12, 10, "", "&", "x").join("")],
    ["amplification-limit", levels(12, 10, "% ", "%", "x").join("")],
    ["amplification-limit", `${levels(12, 10, "% ", "&#37;").join("")} %e11;`],
    ["entity-depth-limit", levels(5000, 1, "", "&").reverse().join("")],
    ["recursive-entity", including("main.dtd")],
    ["recursive-entity", '<!ENTITY % p "&#37;p;"><!ENTITY e "%p;">'],
    ["invalid-doctype", "<html><body>Not found</body></html>"],
    ["invalid-doctype", '<!ENTITY e "cut off'],
    ["invalid-doctype", '<!ELEMENT a ANY <!ENTITY e "1">'],
    ["invalid-doctype", '<![INCLUDE[<!ENTITY e "1">'],
    ["invalid-doctype", "<!-- cut off"],
    ["compressed-input", gzipSync('<!ENTITY e "1">')],
    ["unknown-encoding", '<?xml encoding="x-own"?>'],
  ])("is the error %s, case %#", (code, dtd) => {
    const error = errorOf(() => readEntities(save(dtd)));
    expect(error).toMatchObject({ code, message: expect.stringContaining("main.dtd") });
  });

  test("a fault names its file and line", () => {
    const error = errorOf(() => readEntities(save(including("a.ent"), { "a.ent": "\n\n<!ENTITY e>" })));
    expect(error).toMatchObject({ line: 3, message: expect.stringContaining("a.ent") });
    expect(() => readEntities(join(scratch, "none.dtd"))).toThrow(/Cannot read .*none.dtd: no such file/);
  });
});
