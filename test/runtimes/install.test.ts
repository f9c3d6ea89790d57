import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { hasSharedData, sharedData } from "../support/shared-data.js";
import { install, manifest } from "./support/install.js";
import { project, run } from "./support/processes.js";

const WAYS = {
  import: (app: string, file: string) => {
    const code = `import { toJson } from "xmltape"; import { readFileSync } from "node:fs";
      console.log(toJson(readFileSync(process.argv[1])));`;
    return run(app, process.execPath, "--input-type=module", "--eval", code, file);
  },
  require: (app: string, file: string) => {
    const code = 'console.log(require("xmltape").toJson(require("fs").readFileSync(process.argv[1])))';
    return run(app, process.execPath, "--input-type=commonjs", "--eval", code, file);
  },
  "the command": (app: string, file: string) => run(app, join(app, "node_modules/.bin/xmltape"), file),
};

const namesIn = (node): string[] => (node.name ? [node.name, ...node.children.flatMap(namesIn)] : []);

/** The elements of a file with no markup in comments or CDATA. */
const namesInFile = (file: string) =>
  [...readFileSync(file, "utf8").matchAll(/<(\w[\w:.-]*)/g)].map(([, name]) => name);

describe.each([
  ["tarball", inject("tarball")],
  ["repository", `git+${pathToFileURL(project).href.replace(/\/$/, "")}`],
])("installed from the %s", (source, specifier) => {
  const app = join(inject("scratch"), `from-${source}`);
  beforeAll(() => install(app, specifier));

  describe.each(Object.entries(WAYS))("%s", (_, convert) => {
    const converts = (file: string) => async () =>
      expect(namesIn(JSON.parse(await convert(app, file)))).toEqual(namesInFile(file));

    test("converts the example", converts(join(project, "examples/catalog.xml")));
    test.skipIf(!hasSharedData)("converts a real file", converts(`${sharedData}small/pubmed-article.xml`));
  });

  test("the command knows its version", async () => {
    expect(await run(app, join(app, "node_modules/.bin/xmltape"), "--version")).toContain(manifest.version);
  });

  test("the optional peers stay out", () => {
    const peers = Object.keys(manifest.peerDependencies);
    expect(peers.filter((name) => existsSync(join(app, "node_modules", name)))).toEqual([]);
  });
});
