import { mkdtempSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { GetObjectCommand, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { build } from "esbuild";
import S3rver from "s3rver";
import { afterAll, beforeAll, beforeEach, describe, expect, inject, test, vi } from "vitest";
import { lacksNode, NODE_VERSIONS, nodeOf } from "./support/nodes.js";
import { project, run, tools } from "./support/processes.js";

const folder = mkdtempSync(join(inject("scratch"), "lambda-"));
const server = new S3rver({
  address: "127.0.0.1",
  port: 0,
  silent: true,
  directory: join(folder, "buckets"),
  configureBuckets: [{ name: "input" }, { name: "output" }],
});
let client: S3Client;
/** What the server has been asked for. It keeps no versions itself. */
const requests: URL[] = [];

beforeAll(async () => {
  const { port } = await server.run();
  server.httpServer.prependListener("request", ({ url }) => requests.push(new URL(url, "http://127.0.0.1")));
  for (const name of Object.keys(process.env)) if (name.startsWith("AWS_")) vi.stubEnv(name, undefined);
  const environment = {
    AWS_ENDPOINT_URL: `http://127.0.0.1:${port}`,
    AWS_REGION: "us-east-1",
    AWS_ACCESS_KEY_ID: "S3RVER",
    AWS_SECRET_ACCESS_KEY: "S3RVER",
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_CONFIG_FILE: join(folder, "none"),
    AWS_SHARED_CREDENTIALS_FILE: join(folder, "none"),
    OUTPUT_BUCKET: "output",
    SELECT: "/catalog/book",
  };
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
  client = new S3Client();
  // One file, as it would be deployed.
  await build({
    entryPoints: [join(project, "examples/lambda/handler.mjs")],
    outfile: join(folder, "index.cjs"),
    bundle: true,
    platform: "node",
    nodePaths: [tools],
    alias: { xmltape: createRequire(join(inject("app"), "package.json")).resolve("xmltape") },
  });
});

afterAll(async () => {
  client?.destroy();
  await server.close();
});

const put = (Key: string, Body: Uint8Array) =>
  client.send(new PutObjectCommand({ Bucket: "input", Key, Body }));
const get = async (Key: string) =>
  (await client.send(new GetObjectCommand({ Bucket: "output", Key }))).Body.transformToString();

describe.each(NODE_VERSIONS)("on Node %i", (version) => {
  beforeEach(({ skip }) => skip(lacksNode(version)));

  function send(event: object) {
    const code = `require("./index.cjs").handler(${JSON.stringify(event)})`;
    return run(folder, nodeOf(version), "--eval", code);
  }
  const recordOf = (object: object) => ({ s3: { bucket: { name: "input" }, object } });
  const invoke = (...keys: string[]) => send({ Records: keys.map((key) => recordOf({ key })) });

  test("asks for the version that the event names", async () => {
    const key = `${version}/versioned.xml.gz`;
    await put(key, gzipSync("<catalog/>"));
    requests.length = 0;
    await send({ Records: ["v.1", null].map((versionId) => recordOf({ key, versionId })) });
    const reads = requests.filter(({ pathname }) => pathname.endsWith(key));
    expect(reads.map(({ searchParams }) => searchParams.get("versionId"))).toEqual(["v.1", null]);
  });

  test("passes over a test event and a folder marker", async () => {
    requests.length = 0;
    await send({ Service: "Amazon S3", Event: "s3:TestEvent", Bucket: "input" });
    await invoke("folder/");
    expect(requests).toEqual([]);
  });

  test("converts each object of an event", async () => {
    await put(
      `${version}/new é.xml.gz`,
      gzipSync('<catalog><book id="1"><title>Çay</title></book></catalog>'),
    );
    await put(`${version}/none.xml.gz`, gzipSync("<catalog/>"));
    await invoke(`${version}/new+%C3%A9.xml.gz`, `${version}/none.xml.gz`);
    expect(await get(`${version}/new é.ndjson`)).toBe('{"@id":"1","title":"Çay"}\n');
    expect(await get(`${version}/none.ndjson`)).toBe("");
  });

  test("uploads a large result in parts", async () => {
    const titles = Array.from({ length: 100_000 }, (_, index) => `${index} ${"x".repeat(120)}`);
    const xml = `<catalog>${titles.map((title) => `<book>${title}</book>`).join("")}</catalog>`;
    await put(`${version}/large.xml.gz`, gzipSync(xml));
    await invoke(`${version}/large.xml.gz`);
    expect((await get(`${version}/large.ndjson`)) === titles.map((title) => `"${title}"\n`).join("")).toBe(
      true,
    );
  });

  test.each([
    ["XML", gzipSync("<catalog><book>1</book><book>2</b></catalog>"), "XmlError"],
    ["gzip", gzipSync("<catalog><book>1</book></catalog>").subarray(0, -12), "unexpected end of file"],
  ])("fails on broken %s and writes nothing", async (name, body, message) => {
    await put(`${version}/${name}.xml.gz`, body);
    await expect(invoke(`${version}/${name}.xml.gz`)).rejects.toThrow(message);
    await expect(get(`${version}/${name}.ndjson`)).rejects.toMatchObject({ name: "NoSuchKey" });
  });
});
