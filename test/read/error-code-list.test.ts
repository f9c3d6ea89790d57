// A code that the type lacks could not be compared with `error.code` in TypeScript.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const quoted = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const listed = quoted(readFileSync("src/errors/codes.ts", "utf8"), /"([a-z-]+)"/g);

test("the type of codes has every code that the source raises", () => {
  const sources = readdirSync("src", { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => readFileSync(`src/${name}`, "utf8"));
  const raised = [
    ...quoted(sources.join(), /(?:\bcode: |XmlError\(\s*|\.(?:fail|warn)\(\s*)"([a-z]+(?:-[a-z]+)+)"/g),
    ...quoted(readFileSync("src/read/faults/messages.ts", "utf8"), /return \[\s*"([a-z-]+)"/g),
  ];
  expect(raised.length).toBeGreaterThan(50);
  expect(raised.filter((code) => !listed.includes(code))).toEqual([]);
});
