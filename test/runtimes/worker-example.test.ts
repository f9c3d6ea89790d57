import { cpSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import type { Miniflare } from "miniflare";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { project } from "./support/processes.js";
import { startWorker } from "./support/workerd.js";

let worker: Miniflare;
let origin: URL;

beforeAll(async () => {
  const folder = join(inject("app"), "worker-example");
  cpSync(join(project, "examples/worker"), folder, { recursive: true });
  const config = JSON.parse(readFileSync(join(folder, "wrangler.json"), "utf8"));
  worker = await startWorker(folder, { compatibilityDate: config.compatibility_date });
  origin = await worker.ready;
});
afterAll(() => worker?.dispose());

const post = (query: string, body: string | Uint8Array) =>
  fetch(new URL(query, origin), { method: "POST", body });

test("answers XML with NDJSON", async () => {
  const response = await post("?select=item", '<feed><item id="1">é</item><item>2</item></feed>');
  expect(response.headers.get("content-type")).toBe("application/x-ndjson");
  expect(await response.text()).toBe('{"@id":"1","#text":"é"}\n"2"\n');
});

test("converts large bodies side by side", async () => {
  const convert = async (text: string) => {
    const response = await post("?select=a", `<r>${`<a>${text}</a>`.repeat(200_000)}</r>`);
    return (await response.text()) === `"${text}"\n`.repeat(200_000);
  };
  expect(await Promise.all(["one", "two", "three"].map(convert))).toEqual([true, true, true]);
});

test("refuses a request without a body, or without a good path", async () => {
  expect((await fetch(new URL("?select=a", origin))).status).toBe(400);
  expect((await post("", "<a/>")).status).toBe(400);
  const response = await post("?select=a/..", "<a/>");
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining("xmltape/xpath")]);
});

test.each([1, 100_000])("ends with an error line when XML breaks after %i records", async (count) => {
  const response = await post("?select=a", `<r>${"<a>1</a>".repeat(count)}<a><b>2</b></c></r>`);
  const lines = (await response.text()).split("\n");
  expect(lines.slice(0, count).every((line) => line === '"1"')).toBe(true);
  expect(lines.slice(count, -1).map((line) => JSON.parse(line))).toEqual([
    { "#error": expect.stringContaining("</c>") },
  ]);
});

test("follows the charset of the request, and refuses one that it does not know", async () => {
  const send = (charset: string) =>
    fetch(new URL("?select=a", origin), {
      method: "POST",
      headers: { "content-type": `text/xml; charset=${charset}` },
      body: Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>\xe4\xe0</a>', "latin1"),
    });
  expect(await (await send('"windows-1251"')).text()).toBe('"да"\n');
  expect((await send("no-such-charset")).status).toBe(400);
});

describe("a client that reads only after it has sent all", () => {
  const TEXT = "x".repeat(993);
  const recordsOf = (megabytes: number) => `<a>${TEXT}</a>`.repeat(1000 * megabytes);

  /** The lines of the answer. */
  async function exchange(xml: string) {
    const socket = connect(Number(origin.port), origin.hostname).pause();
    const head = `POST /?select=a HTTP/1.1\r\nHost: ${origin.host}\r\nConnection: close\r\nContent-Length: ${xml.length}`;
    await new Promise((resolve, reject) =>
      socket.on("error", reject).write(`${head}\r\n\r\n${xml}`, resolve),
    );
    let answer = "";
    for await (const chunk of socket) {
      answer += chunk;
      if (chunk.subarray(-5).toString() === "0\r\n\r\n") break;
    }
    // The sizes of the chunks stand between CRLFs, which NDJSON does not have.
    const pieces = answer.slice(answer.indexOf("\r\n\r\n") + 4).split("\r\n");
    return pieces
      .filter((_, index) => index % 2 === 1)
      .join("")
      .split("\n")
      .slice(0, -1);
  }

  test("gets its answer", async () => {
    const lines = await exchange(`<r>${recordsOf(30)}</r>`);
    expect([lines.length, new Set(lines)]).toEqual([30_000, new Set([`"${TEXT}"`])]);
  });

  test("gets the error line for a fault near the start", async () => {
    expect(await exchange(`<r><b></c>${recordsOf(30)}</r>`)).toEqual([
      expect.stringMatching(/#error.*<\/c>/),
    ]);
  });

  test("is told when the answer is too large to hold", async () => {
    const lines = await exchange(`<r>${recordsOf(90)}</r>`);
    expect([...new Set(lines)]).toEqual([`"${TEXT}"`, expect.stringMatching(/#error.*too large to hold/)]);
  });
});
