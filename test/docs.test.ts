// Runs each ```js block of the manual against the built package, and checks what its `// =>` comments promise.
import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(root, page), "utf8");
const examples = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```js\n(.*?)^```/gms)].map(([, code], index) => ({
    page,
    number: index + 1,
    code,
  })),
);

const folder = mkdtempSync(join(tmpdir(), "xmltape-docs-"));
mkdirSync(join(folder, "node_modules"));
symlinkSync(root, join(folder, "node_modules/xmltape"), "junction");
afterAll(() => rmSync(folder, { recursive: true }));

const run = (file) => promisify(execFile)(process.execPath, [file], { cwd: folder });

test.each(examples)("$page, example $number", async ({ code }) => {
  const file = join(folder, "example.mjs");
  writeFileSync(file, code);
  const promised = [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => `${line}\n`);
  expect((await run(file)).stdout).toBe(promised.join(""));
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const anchorsOf = (target) =>
    [...textOf(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]*))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("docs/errors.md lists every code of reading", () => {
  const source = textOf("src/read/messages.ts");
  const codes = [...source.matchAll(/(?:return|=) \[\s*"([a-z-]+)"/g)].map(([, code]) => code);
  expect(codes.length).toBeGreaterThan(30);
  expect(codes.filter((code) => !textOf("docs/errors.md").includes(`\`${code}\``))).toEqual([]);
});

test("examples/read-records.mjs", async () => {
  const { stdout } = await run(join(root, "examples/read-records.mjs"));
  expect(stdout).toBe("00417 Sencha: 7.5 (green, loose)\n00902 Assam: 5.2 (black)\n");
});
