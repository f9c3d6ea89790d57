import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** A temporary folder that holds the given files. `onFinished` is the test's hook for removing it. */
export function makeFolder(
  files: Record<string, string | Uint8Array>,
  onFinished: (clean: () => void) => void,
) {
  const root = mkdtempSync(join(tmpdir(), "xmltape-"));
  onFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name: string) => join(root, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    root,
    path,
    write,
    read: (name: string) => readFileSync(path(name), "utf8"),
    /** Every file below a folder, hidden ones included. */
    list: (folder = ".") =>
      (readdirSync(path(folder), { recursive: true }) as string[])
        .filter((name) => statSync(join(path(folder), name), { throwIfNoEntry: false })?.isFile())
        .sort(),
  };
}

/** Records among things that only look like them. */
export function decoyFeed(count: number, eachRecord = "") {
  const pieces = Array.from({ length: count }, (_, n) => {
    const record = (content: string) => `<item id="${n}">é${n}${eachRecord}${content}</item>`;
    return [
      record(""),
      record('<![CDATA[\n<item id="cdata">no</item>\n<item>]]>'),
      `<!--\n<item id="comment">no</item>\n<item id="comment"/> -->${record("")}`,
      record('<sub>\n<item id="nested">in</item><item/></sub>'),
      `<?decoy <item id="instruction"/> ?>${record("")}`,
      `<group>${record("")}${record("")}</group>`,
      record(`<text>${"words ".repeat(n % 40)}</text>`),
    ][n % 7];
  });
  return `<?xml version="1.0"?>\n<feed>\n${pieces.join("\n")}\n</feed>\n`;
}

export const asLines = (values: unknown[]) => values.map((value) => `${JSON.stringify(value)}\n`).join("");

export async function until(condition: () => boolean | Promise<boolean>) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 2));
}

/** What is left of a value after a queue has stored it. */
export const travel = (value) => JSON.parse(JSON.stringify(value));

/** Runs the jobs of a flow as a queue would, one after the other. */
export async function runFlow(flow, processJob) {
  const { children = [], ...parent } = travel(flow);
  const parts = [];
  for (const child of children) parts.push(travel(await processJob({ ...child, attemptsMade: 0 })));
  const result = await processJob({
    ...parent,
    attemptsMade: 0,
    getChildrenValues: async () => ({ ...parts }),
  });
  return { parts, result: travel(result) };
}
