import { randomBytes } from "node:crypto";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { GetObjectCommand, ListObjectsCommand, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { build } from "esbuild";
import { parquetReadObjects } from "hyparquet";
import S3rver from "s3rver";
import { afterAll, beforeAll, beforeEach, describe, expect, inject, test, vi } from "vitest";
import { lacksNode, NODE_VERSIONS, nodeOf } from "./support/nodes.js";
import { project, run, tools } from "./support/processes.js";

const folder = mkdtempSync(join(inject("scratch"), "lambda-"));
const modules = join(inject("app"), "node_modules");
const server = new S3rver({
  address: "127.0.0.1",
  port: 0,
  silent: true,
  directory: join(folder, "buckets"),
  configureBuckets: [{ name: "input" }, { name: "output" }],
});
const order = (id: number, content: string) => `<order id="${id}">${content}</order>`;
const line = (item: string, count: number | string) =>
  `<line><item>${item}</item><count>${count}</count></line>`;
const ORDERS = [order(7, line("Çay", 2) + line("milk", 1)), order(8, line("salt", 3))];
const SAMPLE = `<orders>${ORDERS.join("")}</orders>`;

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
  };
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
  client = new S3Client();
  writeFileSync(join(folder, "sample.xml"), SAMPLE);
  const cli = join(modules, "xmltape/dist/cli.js");
  const options = await run(folder, process.execPath, cli, "sample.xml", "--tables", "auto", "--infer");
  writeFileSync(join(folder, "options.json"), options);
  // One file, as it would be deployed.
  await build({
    entryPoints: [join(project, "examples/lambda/handler.mjs")],
    outfile: join(folder, "index.cjs"),
    bundle: true,
    platform: "node",
    nodePaths: [tools, modules],
    // The job starts no thread, so it does not need the URL by which they are found.
    logOverride: { "empty-import-meta": "silent" },
  });
});

afterAll(async () => {
  client?.destroy();
  await server.close();
});

const put = (Key: string, Body: Uint8Array) =>
  client.send(new PutObjectCommand({ Bucket: "input", Key, Body }));
const get = async (Key: string) => (await client.send(new GetObjectCommand({ Bucket: "output", Key }))).Body;
const jsonLines = (text: string) => (text.match(/.+/g) ?? []).map((json) => JSON.parse(json));
const rejectsOf = async (key: string) =>
  jsonLines(await (await get(`_rejects/${key}.ndjson`)).transformToString());

async function rowsOf(table: string, key: string) {
  const bytes = await (await get(`${table}/${key}.parquet`)).transformToByteArray();
  return parquetReadObjects({ file: Uint8Array.from(bytes).buffer });
}

/** Each line, joined to its order. */
async function linesOf(key: string) {
  const orders = new Map((await rowsOf("order", key)).map(({ _id, id }) => [_id, id]));
  return (await rowsOf("line", key)).map(
    ({ _parent_id, item, count }) => `${orders.get(_parent_id)} ${item} ${count}`,
  );
}

async function outputsOf(key: string) {
  const { Contents = [] } = await client.send(new ListObjectsCommand({ Bucket: "output" }));
  return Contents.map(({ Key }) => Key).filter((name) => name.includes(key));
}

describe.each(NODE_VERSIONS)("on Node %i", (version) => {
  beforeEach(({ skip }) => skip(lacksNode(version)));

  /** Gives the lines of the log. */
  async function send(event: object) {
    const code = `console.warn = console.log; require("./index.cjs").handler(${JSON.stringify(event)})`;
    return jsonLines(await run(folder, nodeOf(version), "--eval", code));
  }
  const recordOf = (object: object) => ({ s3: { bucket: { name: "input" }, object } });
  const invoke = (...keys: string[]) => send({ Records: keys.map((key) => recordOf({ key })) });

  test("asks for the version that the event names", async () => {
    const key = `${version}/versioned.xml.gz`;
    await put(key, gzipSync(SAMPLE));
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

  test("loads each object of an event into linked tables", async () => {
    const [key, empty] = [`${version}/new é.xml.gz`, `${version}/none.xml`];
    // Node's own gunzip would drop the member after the NULs.
    const members = [gzipSync(SAMPLE.slice(0, 50)), Buffer.alloc(20), gzipSync(SAMPLE.slice(50))];
    await put(key, Buffer.concat(members));
    await put(empty, Buffer.from("<orders/>"));
    expect(await invoke(`${version}/new+%C3%A9.xml.gz`, empty)).toMatchObject([
      { key, rows: { order: 2, line: 3 }, rejected: 0 },
      { key: empty, rows: { order: 0, line: 0 } },
    ]);
    expect(await linesOf(key)).toEqual(["7 Çay 2", "7 milk 1", "8 salt 3"]);
    expect([await rejectsOf(key), await linesOf(empty)]).toEqual([[], []]);
  });

  test("sets bad records aside, and logs drift", async () => {
    const key = `${version}/mixed.xml.gz`;
    const bad = [order(1, line("a & b", 1)), order(2, line("fine", 1) + line("tea", "many"))];
    const drifted = order(3, `<coupon>half</coupon>${line("rice", 4)}`);
    await put(key, gzipSync(`<orders>${bad[0]}${ORDERS[1]}${bad[1]}${drifted}</orders>`));
    expect(await invoke(key)).toMatchObject([
      { key, code: "unmapped-content", message: expect.stringContaining("coupon") },
      { key, rejected: 2 },
    ]);
    expect(await linesOf(key)).toEqual(["8 salt 3", "3 rice 4"]);
    expect(await rejectsOf(key)).toMatchObject([
      { file: key, line: 1, code: "bare-ampersand", xml: bad[0] },
      { file: key, line: 1, code: "type-mismatch", xml: bad[1] },
    ]);
  });

  test("uploads a large table in parts", async () => {
    const key = `${version}/large.xml.gz`;
    const items = Array.from({ length: 8000 }, () => `x${randomBytes(500).toString("hex")}`);
    await put(
      key,
      gzipSync(`<orders>${items.map((item) => order(1, line(item, 1))).join("")}</orders>`, { level: 1 }),
    );
    requests.length = 0;
    await invoke(key);
    expect(requests.some(({ searchParams }) => searchParams.get("partNumber") === "2")).toBe(true);
    expect((await linesOf(key)).join() === items.map((item) => `1 ${item} 1`).join()).toBe(true);
  });

  test.each([
    ["XML", gzipSync(SAMPLE.slice(0, -3)), "XmlError"],
    ["gzip", gzipSync(SAMPLE).subarray(0, -4), "unexpected end of file"],
    ["tail", Buffer.concat([gzipSync(SAMPLE), Buffer.from("\0<more/>")]), "other data follows it"],
  ])("fails on broken %s and publishes nothing", async (name, body, message) => {
    const key = `${version}/${name}.xml.gz`;
    await put(key, body);
    await expect(invoke(key)).rejects.toThrow(message);
    expect(await outputsOf(key)).toEqual([]);
  });

  test("fails when it cannot write", async ({ onTestFinished }) => {
    const key = `${version}/homeless.xml.gz`;
    await put(key, gzipSync(SAMPLE));
    vi.stubEnv("OUTPUT_BUCKET", "missing");
    onTestFinished(() => void vi.stubEnv("OUTPUT_BUCKET", "output"));
    await expect(invoke(key)).rejects.toThrow("NoSuchBucket");
  });
});
