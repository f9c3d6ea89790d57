// Every mutable global of the scanner must be reset for a new document and be part of the key that proves a range,
// or say why not. docs/internals/architecture.md explains the tags.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { describe, expect, test } from "vitest";

// The other modules read no ranges of XML, and have folders of their own.
const modules = Object.keys(JSON.parse(readFileSync("asconfig.json", "utf8")).targets);
const files = readdirSync("assembly", { recursive: true })
  .filter((name) => name.endsWith(".ts") && !modules.includes(name.split(/[\\/]/)[0]))
  .map((name) => [name, readFileSync(`assembly/${name}`, "utf8")]);

const parsed = (source) => ts.createSourceFile("module.ts", source, ts.ScriptTarget.Latest, true);
const functionsOf = (source) => parsed(source).statements.filter(ts.isFunctionDeclaration);
const commentOf = (node) => node.getFullText().slice(0, node.getLeadingTriviaWidth());
const mentions = (code, name) => new RegExp(`(?<![\\w.])${name.replace(".", "\\.")}\\b`).test(code);

/** The `let`s and buffers at the top of a module or in a namespace, each with the comments that apply to it. */
function stateOf(statements, prefix = "", outerComment = "") {
  return statements.flatMap((node) => {
    const comment = outerComment + commentOf(node);
    if (ts.isModuleDeclaration(node)) return stateOf(node.body.statements, `${node.name.text}.`, comment);
    if (!ts.isVariableStatement(node)) return [];
    const { flags, declarations } = node.declarationList;
    return declarations
      .filter(
        (each) => flags & ts.NodeFlags.Let || /^changetype<\w+>\(memory\./.test(each.initializer.getText()),
      )
      .map((each) => ({ name: prefix + each.name.getText(), comment }));
  });
}

function omissionsIn(source) {
  const bodies = (pattern) =>
    functionsOf(source)
      .filter(({ name }) => pattern.test(name.text))
      .map(({ body }) => body.getText())
      .join();
  return stateOf(parsed(source).statements).flatMap(({ name, comment }) => {
    if (/@(temporary|lasting|setting)\b/.test(comment)) return [];
    const isKeyed = /@notInKey \w/.test(comment) || mentions(bodies(/^add\w+ToKey$/), name);
    return [
      ...(mentions(bodies(/^reset/), name) ? [] : [`${name} is not reset`]),
      ...(isKeyed ? [] : [`${name} is not in the key`]),
    ];
  });
}

/** The names of the functions that this one calls, directly or through others of the same kind. */
function reachedFrom(start, kind) {
  const all = new Map(
    files.flatMap(([, source]) => functionsOf(source)).map((each) => [each.name.text, each]),
  );
  const reached = new Set([start]);
  for (const caller of reached) {
    const code = all.get(caller).body.getText();
    for (const name of all.keys()) if (kind.test(name) && mentions(code, name)) reached.add(name);
  }
  return { reached, all: [...all.keys()].filter((name) => kind.test(name)) };
}

describe("the scanner's state", () => {
  test("each piece is reset and keyed by its owner", () => {
    expect(files.flatMap(([name, source]) => omissionsIn(source).map((each) => `${name}: ${each}`))).toEqual(
      [],
    );
  });

  test("an omission is caught", () => {
    const source = `let depth = 0; namespace tag { export let at = 0; }
      function resetThings(): void { depth = 0; } function addThingsToKey(): bool { return tag.at == 0; }`;
    expect(omissionsIn(source)).toEqual(["depth is not in the key", "tag.at is not reset"]);
  });

  test.each([
    ["begin", /^reset/],
    ["describeContext", /^add\w+ToKey$/],
  ])("%s calls on every owner", (start, kind) => {
    const { reached, all } = reachedFrom(start, kind);
    expect(all.length).toBeGreaterThan(5);
    expect(all.filter((name) => !reached.has(name))).toEqual([]);
  });
});
