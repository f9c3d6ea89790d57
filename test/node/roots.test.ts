// Files with several roots, split into ranges.
import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { parse, select } from "../../src/index.js";
import { hasSharedData, readShared } from "../support/shared-data.js";
import { compare } from "./observe.js";
import { asLines, makeFolder } from "./support.js";

const fileOf = (content) => makeFolder({ "in.xml": content }, onTestFinished).path("in.xml");
const many = (document: (n: number) => string) =>
  Array.from({ length: 150 }, (_, n) => document(n)).join("\n");
const body = (n, more = "") => `<doc>${`<item>${n}${more}</item>`.repeat(n % 9 === 0 ? 80 : 2)}</doc>`;
const DECLARATION = '<?xml version="1.0"?>\n';

it.each([
  ["bare elements", many((n) => `<item n="${n}"><![CDATA[\n<item/>]]></item>`)],
  ["roots of several names", many((n) => (n % 3 ? body(n) : `<item>${n}</item>`))],
  ["declarations", many((n) => DECLARATION + body(n))],
  ["marks", many((n) => `\ufeff${DECLARATION}${body(n)}`)],
  ["DOCTYPEs", many((n) => `${DECLARATION}<!DOCTYPE doc SYSTEM "doc.dtd" [ ]>\n${body(n, "&mgr;")}`)],
  ["entities of their own", many((n) => `<!DOCTYPE doc [<!ENTITY e "${n}">]>${body(n, "&e;")}`)],
  [
    "declarations and entities",
    many((n) => `${DECLARATION}<!DOCTYPE doc [<!ENTITY e "${n}">]>${body(n, "&e;")}`),
  ],
])("%s split, with and without select", async (_, xml) => {
  const path = fileOf(xml);
  const options = { multipleRoots: true };
  const whole = await compare(path, { ...options, rangeBytes: 2000 });
  expect(whole.output).toBe(asLines(parse(xml, options)));
  const records = await compare(path, { ...options, select: "item", rangeBytes: 2000 });
  expect(records.output).toBe(asLines(select(xml, "item", options)));
  for (const { count, used } of [whole, records]) {
    expect(count).toBeGreaterThan(2);
    expect(used).toBeGreaterThanOrEqual(count - 2);
  }
});

it("random documents give what one pass gives", async () => {
  const path = fileOf("");
  const prolog = fc.constantFrom(
    "",
    "",
    DECLARATION,
    '<?xml version="1.1"?>',
    "\ufeff",
    "<!-- <doc/> -->",
    "<!DOCTYPE doc>",
    '<!DOCTYPE doc [<!ENTITY e "<item/>">]>',
    '<!DOCTYPE doc [<!ATTLIST item a CDATA "d">]>',
    '<!DOCTYPE doc SYSTEM "x">',
  );
  const content = fc.constantFrom(
    "<item/>",
    "<item>a<b/>c</item>",
    "<doc/>",
    "&e;",
    "&#1;",
    "<![CDATA[<?xml <doc>]]>",
    "\n",
    "",
  );
  const document = fc
    .tuple(prolog, fc.array(content, { maxLength: 3 }))
    .map(([before, inside]) => `${before}<doc>${inside.join("")}</doc>`);
  const options = fc.record({
    select: fc.constantFrom(undefined, "item", "/doc"),
    shape: fc.constantFrom("ordered", "compact", "lossless"),
    mode: fc.constantFrom("standard", "recover", "recover"),
    rangeBytes: fc.integer({ min: 10, max: 150 }),
  });
  let used = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(document, { minLength: 3, maxLength: 12 }),
      fc.constantFrom("", "\n"),
      options,
      async (documents, gap, chosen) => {
        writeFileSync(path, documents.join(gap));
        used += (await compare(path, { ...chosen, multipleRoots: true })).used;
      },
    ),
    { seed: 13, numRuns: Number(process.env.RUNS ?? 150) },
  );
  expect(used).toBeGreaterThan(100);
});

it.skipIf(!hasSharedData).each(["patents-concatenated.xml", "log4j-no-root.xml"])(
  "%s splits",
  async (name) => {
    const once = readShared(`dumps/${name}`);
    const path = fileOf(Buffer.concat(Array(6).fill(once)));
    const { used, count, error } = await compare(path, { multipleRoots: true, rangeBytes: once.length });
    expect([error, count > 3, used >= count - 1]).toEqual([undefined, true, true]);
  },
);
