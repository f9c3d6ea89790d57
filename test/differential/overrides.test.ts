// Installs the packed package with the manual's overrides, and compares two dependents with themselves on the originals.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import manifest from "./package.json";

const here = fileURLToPath(new URL(".", import.meta.url));
const project = join(here, "../..");
const scratch = mkdtempSync(join(tmpdir(), "xmltape-overrides-"));
const app = join(scratch, "app");
const page = readFileSync(join(project, "docs/reference/migration-overrides.md"), "utf8");

const run = async (cwd, command, ...words) => (await promisify(execFile)(command, words, { cwd })).stdout;
const npm = (cwd, ...words) => run(cwd, "npm", ...words, "--ignore-scripts", "--no-audit", "--no-fund");

beforeAll(async () => {
  const [{ filename }] = JSON.parse(await npm(project, "pack", "--json", "--pack-destination", scratch));
  mkdirSync(app);
  writeFileSync(join(app, "package.json"), "{}");
  await npm(app, "install", join(scratch, filename));
  cpSync(join(app, "node_modules/xmltape/dist/overrides"), join(app, "overrides"), { recursive: true });

  const { dependencies, overrides } = JSON.parse(/```json\n(.*?)```/s.exec(page)[1]);
  const own = JSON.parse(readFileSync(join(app, "package.json"), "utf8"));
  for (const name of ["rss-parser", "@azure/core-xml"]) dependencies[name] = manifest.devDependencies[name];
  const all = { dependencies: { ...own.dependencies, ...dependencies }, overrides };
  writeFileSync(join(app, "package.json"), JSON.stringify(all));
  await npm(app, "install");
}, 300_000);

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** What the program prints with the overrides, which must be what it prints with the originals. */
async function expectSameOutput(type, program) {
  const [before, after] = await Promise.all(
    [here, app].map((cwd) => run(cwd, process.execPath, `--input-type=${type}`, "--eval", program)),
  );
  expect(after).toBe(before);
  return after;
}

test("the originals are not installed", () => {
  const { packages } = JSON.parse(readFileSync(join(app, "package-lock.json"), "utf8"));
  const copies = Object.keys(packages).filter(
    (path) => !path.startsWith("overrides/") && !packages[path].link,
  );
  const names = copies.map((path) => basename(path));
  expect(names).toContain("rss-parser");
  for (const name of ["xml2js", "sax", "xmlbuilder", "fast-xml-parser", "strnum"])
    expect(names).not.toContain(name);
});

const RSS = `<?xml version="1.0"?><rss version="2.0" xmlns:dc="http://purl.org/dc/elements/1.1/"><channel>
<title>Tea &amp; cups</title><item><title>Green</title><dc:creator>Shop</dc:creator><category>a</category>
<category domain="d">b</category><description><![CDATA[<p>Hot&nbsp;tea</p>]]></description>
<pubDate>Mon, 02 Jan 2006 15:04:05 GMT</pubDate><enclosure url="a.mp3" length="1"/></item></channel></rss>`;
const ATOM = `<feed xmlns="http://www.w3.org/2005/Atom"><title>Cups</title><entry><title>Mug</title>
<link rel="alternate" href="/mug"/><content type="xhtml"><div><b>Big</b></div></content></entry></feed>`;

test.each([
  [RSS, "Hot"],
  [ATOM, "<b>Big</b>"],
])("rss-parser reads feed %#", async (feed, words) => {
  const program = `new (require("rss-parser"))().parseString(${JSON.stringify(feed)})
    .then((result) => console.log(JSON.stringify(result)))`;
  expect(await expectSameOutput("commonjs", program)).toContain(words);
});

const LISTING = `\ufeff<?xml version="1.0" encoding="utf-8"?><EnumerationResults ContainerName="a&amp;b"><Blobs>
<Blob><Name Encoded="true"> 007 </Name><Body><i>x</i></Body></Blob><Blob><Name>&lt;é&#65;</Name></Blob></Blobs>
<NextMarker /></EnumerationResults>`;
const AZURE = `(async () => {
  const xml = ${JSON.stringify(LISTING)};
  const value = await parseXML(xml.slice(1));
  console.log(JSON.stringify([value, await parseXML(xml, { includeRoot: true, stopNodes: ["*.Body"] })]));
  console.log(stringifyXML({ ...value, Note: { __cdata: "<&>" }, None: null }, { rootName: "Results" }));
  console.log(await parseXML("<a><b></a>").catch(({ err }) => [err.code, err.line, err.col]));
})();`;

test.each([
  ["module", 'import { parseXML, stringifyXML } from "@azure/core-xml";'],
  ["commonjs", 'const { parseXML, stringifyXML } = require("@azure/core-xml");'],
])("@azure/core-xml reads and writes as a %s", async (type, start) => {
  expect(await expectSameOutput(type, start + AZURE)).toContain('<Name Encoded="true"> 007 </Name>');
});

test("named imports, and xml2js's processors", async () => {
  const program = `import { parseStringPromise } from "xml2js";
    import { stripPrefix } from "xml2js/lib/processors.js";
    console.log(await parseStringPromise("<k:a>1</k:a>", { tagNameProcessors: [stripPrefix] }));`;
  expect(await expectSameOutput("module", program)).toBe("{ a: '1' }\n");
});

test("pnpm takes the overrides from pnpm-workspace.yaml", async () => {
  const folder = join(scratch, "pnpm-app");
  cpSync(join(app, "overrides"), join(folder, "overrides"), { recursive: true });
  const tarball = readdirSync(scratch).find((name) => name.endsWith(".tgz"));
  const dependencies = {
    xmltape: `file:../${tarball}`,
    "rss-parser": manifest.devDependencies["rss-parser"],
  };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ dependencies }));
  writeFileSync(join(folder, "pnpm-workspace.yaml"), /```yaml\n(.*?)```/s.exec(page)[1]);
  const pnpm = join(here, "node_modules/pnpm/bin/pnpm.cjs");
  await run(
    folder,
    process.execPath,
    pnpm,
    "install",
    "--ignore-scripts",
    `--store-dir=${join(scratch, "store")}`,
  );

  const installed = readdirSync(join(folder, "node_modules/.pnpm"));
  expect(installed.filter((name) => /^(xml2js|sax)@/.test(name))).toEqual([
    expect.stringMatching(/^xml2js@file/),
  ]);
  const program = `new (require("rss-parser"))().parseString(${JSON.stringify(RSS)}).then((feed) => console.log(feed.title))`;
  expect(await run(folder, process.execPath, "--eval", program)).toBe("Tea & cups\n");
}, 120_000);
