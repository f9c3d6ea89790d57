import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { parse, records, select, XmlError } from "../../src/index.js";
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
