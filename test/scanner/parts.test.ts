// JavaScript fills the parts of the matcher's program word by word, so both languages must agree on their order.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PART_MEMBERS } from "../../src/read/tables/parts.js";

const source = readFileSync(new URL("../../assembly/tables/program.ts", import.meta.url), "utf8");

test.each(Object.entries(PART_MEMBERS))("the members of %s are its first, and a word each", (kind, names) => {
  const [body] = source.match(new RegExp(`export class ${kind} \\{[^]*?\\n\\}`));
  const members = [...body.matchAll(/^ {2}(\w+): (.+);$/gm)].slice(0, names.length);
  expect(members.map(([, name]) => name)).toEqual(names);
  expect(members.filter(([, , type]) => /^(bool|[iu](8|16|64)|f64)$/.test(type))).toEqual([]);
});
