// Deno's decoders follow the Encoding Standard. Node's are ICU's, which differ.
import { beforeAll, expect, inject, test } from "vitest";
import { lacksNode, NODE_VERSIONS, nodeOf } from "./support/nodes.js";
import { run, tool } from "./support/processes.js";

const meaningsIn = async (binary: string, ...args: string[]): Promise<Record<string, string>> =>
  JSON.parse(await run(inject("app"), binary, ...args));

/** IBM's additions to EUC-JP, which Node reads and the web does not: ¢, £, ¬, Roman numerals and ㈱. */
const IBM = /^euc-jp (8ee[0-2]|8ff3[ab].)$/;
/** What Node lacks: Hong Kong's and other additions to Big5, those of CP949, and the control character 80. */
const LACKING =
  /^(big5 (8|9|a0|a3[c-e]|c[6-8]|f[a-e])|euc-kr (8|9|a0|a2e[67]|[a-c].[4-9]|[a-c].a0)|shift_jis (..)?80$)/;

let web: Record<string, string>;
beforeAll(async () => {
  web = await meaningsIn(tool("deno/deno"), "run", "--cached-only", "programs/decoders.js", "web");
});

const readers = [
  ...NODE_VERSIONS.map((version) => ({
    name: `Node ${version}`,
    binary: nodeOf(version),
    isSkipped: lacksNode(version),
  })),
  { name: "Bun", binary: tool("bun/bin/bun.exe"), isSkipped: false },
];

for (const { name, binary, isSkipped } of readers) {
  test.skipIf(isSkipped)(`${name} reads multi-byte encodings as the web does, or refuses`, async () => {
    const ours = await meaningsIn(binary, "programs/decoders.js");
    expect(Object.keys(ours).filter((key) => ours[key] !== web[key] && !IBM.test(key))).toEqual([]);
    expect(Object.keys(web).filter((key) => !(key in ours) && !LACKING.test(key))).toEqual([]);
    expect(ours["big5 a4a4"]).toBe("中");
  });
}
