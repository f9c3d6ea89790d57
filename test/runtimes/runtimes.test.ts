import { mkdtempSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, beforeEach, describe, expect, inject, test } from "vitest";
import { hasSharedData, readShared, sharedFiles } from "../support/shared-data.js";
import { CHECKS, digestFiles } from "./programs/checks.js";
import { ALL, NEEDS_NODE_STREAMS } from "./support/entries.js";
import { RUNTIMES, runIn } from "./support/runtimes.js";

const files = Object.fromEntries(
  sharedFiles("small", "wild").map((path) => [path, readShared(path).toString("base64")]),
);
const xmltape = createRequire(join(inject("app"), "package.json"))("xmltape");
const digests = await digestFiles(xmltape, files);

function folderOfDocuments(): string {
  const folder = mkdtempSync(join(inject("scratch"), "documents-"));
  // Large enough to be worth threads.
  const padding = `<!--${" ".repeat(2 ** 23)}-->`;
  for (const name of ["a", "b"]) writeFileSync(join(folder, `${name}.xml`), `<${name}>é${padding}</${name}>`);
  writeFileSync(join(folder, "broken.xml"), "<a>");
  // Enough ranges to outlast a thread's start.
  writeFileSync(
    join(folder, "feed"),
    `<r>${Array.from({ length: 20_000 }, (_, n) => `<i>${n}</i>`).join("")}</r>`,
  );
  // It stays large enough for a thread to inflate it.
  writeFileSync(join(folder, "large.gz"), gzipSync(`<r>${padding}<i>1</i></r>`, { level: 0 }));
  return folder;
}

test("every entry has a check", () => {
  expect(Object.keys(CHECKS).sort()).toEqual([...ALL].sort());
});

describe.each(RUNTIMES.map((runtime) => [runtime.name, runtime] as const))("%s", (_, runtime) => {
  let results: Record<string, Record<string, unknown>>;
  beforeEach(({ skip }) => skip(runtime.isSkipped === true));
  beforeAll(async () => {
    if (runtime.isSkipped) return;
    results = await runIn(runtime, "checks.js", { files, folder: folderOfDocuments() });
  });

  for (const entry of runtime.entries) {
    for (const [title, { expected, needsNode }] of Object.entries(CHECKS[entry] ?? {})) {
      if (needsNode && !runtime.entries.includes(NEEDS_NODE_STREAMS)) continue;
      test(`${entry} ${title}`, () => expect(results[entry][title]).toEqual(expected));
    }
  }

  test.skipIf(!hasSharedData)("converts real files as this process does", () => {
    expect(results.files).toEqual(digests);
  });
});
