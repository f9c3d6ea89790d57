import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { parse, records, select, XmlError } from "../../src/index.js";
import { withinSizeLimits } from "../../src/read/whole.js";
import { eventSteps } from "../../src/surface/event-source.js";
import { EventKind } from "../../src/surface/events.js";
import { collect, inPiecesOf } from "../support/reading.js";

const compact = { shape: "compact" } as const;
const FEED = "<feed><item>é1</item><skip><x/></skip><item>🌲2</item></feed>";
const BYTES = new TextEncoder().encode(FEED);

/** A source that gives these chunks and then waits for ever. */
function stalling(...chunks) {
  const state = { cancelled: false };
  const stream = new ReadableStream({
    start: (controller) => {
      for (const chunk of chunks) controller.enqueue(chunk);
    },
    cancel: () => {
      state.cancelled = true;
    },
  });
  return { stream, state };
}

describe("sources", () => {
  test.each([
    ["a string", () => FEED],
    ["bytes", () => BYTES],
    ["an ArrayBuffer", () => BYTES.buffer],
    ["an iterable of strings", () => inPiecesOf(FEED, 1)],
    [
      "an async iterable",
      async function* () {
        yield* inPiecesOf(BYTES, 3);
      },
    ],
    ["a Node stream", () => Readable.from(inPiecesOf(BYTES, 5))],
    ["a ReadableStream", () => new Blob([BYTES]).stream()],
    ["a Response", () => new Response(FEED)],
    ["a Blob", () => new Blob([FEED])],
    [
      "a Blob without a stream",
      () => ({ size: BYTES.length, slice: (...at) => new Blob([BYTES]).slice(...at) }),
    ],
  ])("%s", async (_name, source) => {
    expect(await collect(records(source(), "item", compact))).toEqual(["é1", "🌲2"]);
  });

  test("a wrong source or path is refused at the call", () => {
    expect(() => records(42, "a")).toThrow(XmlError);
    expect(() => records(FEED, "a/..")).toThrow(TypeError);
  });

  test("strings and bytes may not be mixed", async () => {
    await expect(collect(records(["<a>", Buffer.from("</a>")], "a"))).rejects.toThrow(
      /all strings or all bytes/,
    );
  });

  test("a chunk's buffer may be reused", async () => {
    function* reusing(bytes) {
      const buffer = Buffer.alloc(2);
      for (const piece of inPiecesOf(bytes, 2)) yield buffer.fill(piece).subarray(0, piece.length);
    }
    expect(await collect(records(reusing(BYTES), "item", compact))).toEqual(["é1", "🌲2"]);
    const latin1 = Buffer.from('<?xml version="1.0" encoding="latin1"?><a>ééé</a>', "latin1");
    expect(await collect(records(reusing(latin1), "a", compact))).toEqual(["ééé"]);
  });
});

describe("delivery", () => {
  test("a record comes as soon as its end tag has, and leaving the loop cancels the source", async () => {
    const { stream, state } = stalling("<feed><item>1</item>");
    for await (const item of records(stream, "item", compact)) {
      expect(item).toBe("1");
      break;
    }
    expect(state.cancelled).toBe(true);
    expect(stream.locked).toBe(false);
  });

  test.each(["return", "throw"])("%s() before the first next() cancels the source", async (method) => {
    const [web, body] = [stalling("<feed>"), stalling()];
    const node = Readable.from(["<feed>"]);
    for (const source of [web.stream, new Response(body.stream), node]) {
      const items = records(source, "item");
      const outcome = await items[method]("why").catch((reason) => reason);
      expect(outcome).toEqual(method === "throw" ? "why" : { done: true, value: "why" });
      expect(await items.next()).toEqual({ done: true, value: undefined });
    }
    expect([web.state.cancelled, body.state.cancelled, node.destroyed]).toEqual([true, true, true]);
    expect(web.stream.locked).toBe(false);
  });

  test("a source is cancelled once, and not at all after its end", async () => {
    let cancels = 0;
    const source = () => {
      const pieces = [FEED].values();
      return {
        [Symbol.iterator]: () => ({ next: () => pieces.next(), return: () => ({ value: cancels++ }) }),
      };
    };
    const finished = records(source(), "item");
    await collect(finished);
    await finished.return();
    expect(cancels).toBe(0);
    const left = records(source(), "item");
    await left.next();
    await left.return();
    await left.return();
    expect(cancels).toBe(1);
  });

  test("the source is read only as records are asked for", async () => {
    let given = 0;
    function* endless() {
      for (yield "<feed>"; ; given++) yield "<item/>";
    }
    const items = records(endless(), "item");
    await items.next();
    await items.next();
    expect(given).toBe(1);
  });

  test("a huge chunk is taken a window at a time", async () => {
    const warnings = [];
    const xml = `<feed>${"<item/>".repeat(100_000)}&nbsp;</feed>`;
    await records(xml, "item", { onWarning: (warning) => warnings.push(warning) }).next();
    expect(warnings).toEqual([]);
  });

  test("records before an error are delivered, then the error, and the source is released", async () => {
    const source = Readable.from(["<feed><item>1</item><item>2</item><item>3</oops>", "more"]);
    const items = [];
    const read = async () => {
      for await (const item of records(source, "item", compact)) items.push(item);
    };
    await expect(read()).rejects.toMatchObject({ code: "mismatched-tag", path: "/feed/item" });
    expect(items).toEqual(["1", "2"]);
    expect(source.destroyed).toBe(true);
  });

  test("the source's own failure passes through", async () => {
    async function* failing() {
      yield "<feed>";
      throw new Error("connection reset");
    }
    await expect(collect(records(failing(), "item"))).rejects.toThrow("connection reset");
  });

  test("a signal stops it, even while it waits for the source", async () => {
    const { stream, state } = stalling("<feed>");
    const controller = new AbortController();
    const waiting = records(stream, "item", { signal: controller.signal }).next();
    setTimeout(() => controller.abort(new Error("enough")));
    await expect(waiting).rejects.toThrow("enough");
    expect(state.cancelled).toBe(true);
    await expect(collect(records(FEED, "item", { signal: AbortSignal.abort() }))).rejects.toMatchObject({
      name: "AbortError",
    });
  });

  test("a product inside a product is no second record", () => {
    const xml =
      "<products><product><id>1</id><product>Kettle</product></product><product><id>2</id></product></products>";
    expect(select(xml, "//product", compact)).toEqual([{ id: "1", product: "Kettle" }, { id: "2" }]);
  });

  test("a thousand live streams, and parse between their records, keep apart", async () => {
    const feedOf = (n) =>
      `<f${n}>${[0, 1, 2].map((i) => `<item><n${n}>${i}</n${n}></item>`).join("")}</f${n}>`;
    const streams = Array.from({ length: 1000 }, (_, n) =>
      records(inPiecesOf(feedOf(n), 11), "item", compact),
    );
    for (const round of [0, 1, 2]) {
      for (const [n, stream] of streams.entries()) {
        expect((await stream.next()).value).toEqual({ [`n${n}`]: `${round}` });
        expect(parse(`<p${n}/>`).name).toBe(`p${n}`);
      }
    }
    for (const stream of streams) expect((await stream.next()).done).toBe(true);
  });
});

describe("a Response", () => {
  const failureOf = (response) => collect(records(response, "item")).catch((error) => error);

  test("whose status is not OK is an error when nothing matches", async () => {
    const error = await failureOf(new Response("<Error/>", { status: 403, statusText: "Forbidden" }));
    expect(error).toBeInstanceOf(XmlError);
    expect(error).toMatchObject({ code: "http-status", message: expect.stringContaining("403 Forbidden") });
    expect(await collect(records(new Response("<Error/>"), "item"))).toEqual([]);
  });

  test.each([
    [502, "<html><hr></html>", "mismatched-tag"],
    [304, null, "no-root"],
  ])("names the status %i when its body cannot be read", async (status, body, code) => {
    const error = await failureOf(new Response(body, { status }));
    expect(error).toMatchObject({ code: "http-status", cause: { code }, line: 1 });
    expect(error.message).toContain(`status ${status}.`);
  });

  test("gives the matches in a failure's body", async () => {
    const response = new Response("<Envelope><Fault>No tea</Fault></Envelope>", { status: 500 });
    expect(await collect(records(response, "Fault", compact))).toEqual(["No tea"]);
  });

  const declared = (label) => `<?xml version="1.0" encoding="${label}"?>`;
  const binary = (text) => Buffer.from(text, "latin1");
  const sent = (chunks, charset) =>
    new Response(ReadableStream.from(chunks), { headers: { "Content-Type": `text/xml; ${charset}` } });

  test.each([
    ["charset=ISO-8859-1", binary("<a>caf\xe9</a>"), "café"],
    ['x=1; Charset="windows-1251"', binary('<?xml version="1.0"?><a>\xc5\xb8 \xe4\xe0</a>'), "Её да"],
    ["charset=Shift_JIS", binary("<a>\x93\xfa\x96\x7b</a>"), "日本"],
    ["charset=ISO-2022-JP", binary("<a>\x1b$BF|K\\\x1b(B</a>"), "日本"],
    ["charset=ISO-2022-JP", Buffer.from("<a>日本</a>"), "日本"],
    ["charset=ISO-8859-1", Buffer.from("<a>café</a>"), "café"],
    ["charset=GBK", Buffer.from(`<a>${"中文".repeat(9)}</a>`), "中文".repeat(9)],
    ["charset=ISO-8859-1", Buffer.from("\ufeff<a>café</a>", "utf16le"), "café"],
    ["charset=utf-16", Buffer.from("<a>café</a>"), "café"],
    ["charset=nonsense", Buffer.from("<a>café</a>"), "café"],
    ["charset=ISO-8859-1", binary(`${declared("koi8-r")}<a>\xe4\xc1</a>`), "Да"],
    ["charset=utf-8", Buffer.from(`${declared("ISO-8859-1")}<a>café</a>`), "café"],
    ["charset=utf-8", Buffer.from(`${declared("Shift_JIS")}<a>日本</a>`), "日本"],
    ["charset=utf-8", Buffer.from(`${declared("utf-16")}<a>café</a>`), "café"],
    ["charset=utf-8", Buffer.from(`${declared("x-own")}<a>café</a>`), "café"],
    ["charset=utf-8", binary(`${declared("ISO-8859-1")}<a>caf\xe9</a>`), "café"],
    ["charset=utf-8", binary(`${declared("ISO-2022-JP")}<a>\x1b$BF|K\\\x1b(B</a>`), "日本"],
    ["charset=windows-1251", binary(`${declared("ISO-8859-1")}<a>\xc4\xe0</a>`), "Да"],
    ["charset=windows-1251", binary(`${declared("UTF-8")}<a>\xc4\xe0</a>`), "Да"],
    ["charset=windows-1251", binary(`${declared("x-own")}<a>\xc4\xe0</a>`), "Да"],
    ["charset=windows-1251", Buffer.from(`${declared("UTF-8")}<a>Да</a>`), "Да"],
    ["charset=windows-1251", Buffer.from(`\ufeff${declared("UTF-8")}<a>Да</a>`), "Да"],
    ["charset=windows-1252", binary(`${declared("koi8-r")}<a>caf\xe9</a>`), "café"],
    ["charset=Shift_JIS", binary(`${declared("EUC-JP")}<a>\x93\xfa\x96\x7b</a>`), "日本"],
    ["charset=ISO-8859-1", binary(`${declared("UTF-8")}<a>caf\xe9</a>`), "café"],
    ["charset=ISO-8859-1", Buffer.from(`${declared("UTF-8")}<a>café</a>`), "café"],
    ["charset=ISO-8859-1", binary(`${declared("UTF-16")}<a>caf\xe9</a>`), "café"],
    ["charset=us-ascii", binary(`${declared("Shift_JIS")}<a>\x93\xfa\x96\x7b</a>`), "日本"],
    ["charset=ISO-8859-1", binary(`${declared("Shift_JIS")}<a>caf\xe9</a>`), "café"],
    ["charset=ISO-8859-1", binary(`${declared("ISO-2022-JP")}<a>\x1b$BF|K\\\x1b(B</a>`), "日本"],
    ["charset=utf-16", Buffer.from(`\ufeff${declared("UTF-8")}<a>café</a>`, "utf16le"), "café"],
    // The first character alone is valid UTF-8.
    ["charset=utf-8", binary(`${declared("GBK")}<r><b>\xcd\xa8</b><a>\xd6\xd0</a></r>`), "中"],
  ])("with %s, case %#", async (charset, bytes, text) => {
    const onWarning = (warning) => expect.unreachable(warning.message);
    for (const chunks of [[bytes], inPiecesOf(bytes, 1)]) {
      const options = { ...compact, mode: "strict", onWarning } as const;
      expect(await collect(records(sent(chunks, charset), "//a", options))).toEqual([text]);
    }
  });

  test("the charset holds for later documents that declare what the first did", async () => {
    const documents = (label) => binary(`${declared("latin1")}<a>\xc4</a>${declared(label)}<a>\xe0</a>`);
    const read = (label) =>
      collect(
        records(sent([documents(label)], "charset=windows-1251"), "/a", {
          ...compact,
          multipleRoots: true,
          mode: "strict",
        }),
      );
    expect(await read("latin1")).toEqual(["Д", "а"]);
    await expect(read("koi8-r")).rejects.toMatchObject({ code: "encoding-conflict" });
  });

  test("the `encoding` option beats the charset", async () => {
    const response = sent([binary("<a>\xe4</a>")], "charset=latin1");
    expect(await collect(records(response, "a", { ...compact, encoding: "koi8-r" }))).toEqual(["Д"]);
  });

  test.each(["utf8", "latin1"] as const)(
    "a doubtful charset holds back no record in %s",
    async (encoding) => {
      const { stream } = stalling(Buffer.from("<feed><item>é</item>", encoding));
      const response = new Response(stream, { headers: { "Content-Type": "text/xml;charset=latin1" } });
      const items = records(response, "item", compact);
      expect((await items.next()).value).toBe("é");
      await items.return();
    },
  );

  test("gives its charset and status to a reader of events too", async () => {
    let text = "";
    for await (const events of eventSteps(sent([binary("<a>\xe9</a>")], "charset=latin1"), undefined)) {
      for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
        if (kind === EventKind.Text) text += events.value;
      }
    }
    expect(text).toBe("é");
    const failed = eventSteps(new Response("Not found", { status: 404 }), undefined);
    await expect(collect(failed)).rejects.toMatchObject({ code: "http-status" });
  });
});

describe("too-large", () => {
  const endless = () => endless() + 1;

  test.each([
    ["a string", () => "x".repeat(2 ** 31)],
    ["an array", () => new Array(2 ** 32)],
    ["a buffer", () => new Uint8Array(2 ** 52)],
    ["decoded bytes", () => Buffer.allocUnsafe(2 ** 29).latin1Slice()],
  ])("is the error for %s over the runtime's limit", (_name, make) => {
    expect(() => withinSizeLimits(make)).toThrow(expect.objectContaining({ code: "too-large" }));
  });

  test.each([
    [TypeError, () => Object.assign(Object.freeze({}), { a: 1 })],
    [ReferenceError, () => noSuchGlobal],
    [RangeError, endless],
  ])("is not the error for other failures, case %#", (type, make) => {
    expect(() => withinSizeLimits(make)).toThrow(type);
  });
});
