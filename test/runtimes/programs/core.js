// Uses of the main entry. Each has the result that every runtime must give.

const encode = (text) => new TextEncoder().encode(text);
const decode = (bytes) => new TextDecoder().decode(bytes);

const ORDER = '<order id="7"><item>Çay &amp; 茶 🍵</item><item><![CDATA[<b>]]></item></order>';
const item = (text) => ({ name: "item", attributes: {}, children: [text] });
const TREE = { name: "order", attributes: { id: "7" }, children: [item("Çay & 茶 🍵"), item("<b>")] };

function streamOf(chunks) {
  const iterator = chunks[Symbol.iterator]();
  return new ReadableStream({
    pull(controller) {
      const { done, value } = iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}

const byteByByte = (bytes) => streamOf(Array.from(bytes, (byte) => Uint8Array.of(byte)));

async function collect(iterable) {
  const values = [];
  for await (const value of iterable) values.push(value);
  return values;
}

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

const declared = (label, bytes) =>
  Uint8Array.of(...encode(`<?xml version="1.0" encoding="${label}"?><a>`), ...bytes, ...encode("</a>"));

function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), littleEndian);
  return new Uint8Array(view.buffer);
}

const reading = (bytes, text) => ({
  expected: [text, text],
  run: async ({ parse, records }) => [
    parse(bytes).children[0],
    ...(await collect(records(byteByByte(bytes), "a", { shape: "compact" }))),
  ],
});

export default {
  "parses strings and bytes": {
    expected: [TREE, TREE, TREE],
    run: ({ parse }) => [parse(ORDER), parse(encode(ORDER)), parse(encode(ORDER).slice().buffer)],
  },
  "converts to JSON": {
    expected: [JSON.stringify(TREE), '{"order":{"@id":7,"item":["Çay & 茶 🍵","<b>"]}}'],
    run: ({ toJson, toJsonBytes }) => [
      toJson(ORDER),
      decode(toJsonBytes(encode(ORDER), { shape: "compact", types: { "order/@id": "number" } })),
    ],
  },
  "converts a document that makes the memory grow": {
    expected: [100_000, "é".repeat(20), true],
    run({ parse, toJson }) {
      const xml = `<r>${`<a k="v">${"é".repeat(20)}</a>`.repeat(100_000)}</r>`;
      const tree = parse(xml);
      return [tree.children.length, tree.children.at(-1).children[0], toJson(xml) === JSON.stringify(tree)];
    },
  },
  "throws an XmlError with a place": {
    expected: [true, true, "XmlError", 2, 4],
    run({ check, XmlError }) {
      const error = thrownBy(() => check("<a>\n<b></a>"));
      return [error instanceof XmlError, error instanceof Error, error.name, error.line, error.column];
    },
  },
  "streams records from every kind of source": {
    expected: Array(4).fill(TREE.children),
    run: ({ records }) =>
      Promise.all(
        [byteByByte(encode(ORDER)), new Response(ORDER), new Blob([ORDER]), [...ORDER]].map((source) =>
          collect(records(source, "item")),
        ),
      ),
  },
  "heeds the status and the charset of a Response": {
    expected: [["é"], "http-status"],
    async run({ records }) {
      const headers = { "Content-Type": "text/xml; charset=iso-8859-1" };
      const latin1 = Uint8Array.of(...encode("<a>"), 0xe9, ...encode("</a>"));
      return [
        await collect(records(new Response(latin1, { headers }), "a", { shape: "compact" })),
        await collect(records(new Response("<Error/>", { status: 403 }), "a")).catch(({ code }) => code),
      ];
    },
  },
  "cancels the source when the loop is left": {
    expected: ["1", true],
    async run({ records }) {
      let cancelled = false;
      const source = new ReadableStream({
        start: (controller) => controller.enqueue(encode("<r><a>1</a>")),
        cancel: () => {
          cancelled = true;
        },
      });
      let first;
      for await (first of records(source, "a", { shape: "compact" })) break;
      return [first, cancelled];
    },
  },
  "pipes through jsonStream": {
    expected: '"Çay & 茶 🍵"\n"<b>"\n',
    run: ({ jsonStream }) =>
      new Response(
        byteByByte(encode(ORDER)).pipeThrough(jsonStream({ select: "item", shape: "compact" })),
      ).text(),
  },
  "reads fields, as values and as CSV": {
    expected: [
      [
        { order: 7, text: "Çay & 茶 🍵" },
        { order: 7, text: "<b>" },
      ],
      "order,text\n7,Çay & 茶 🍵\n7,<b>\n",
    ],
    async run({ select, csvStream }) {
      const fields = { order: { path: "../@id", type: "number" }, text: "." };
      const csv = byteByByte(encode(ORDER)).pipeThrough(csvStream({ select: "item", fields }));
      return [select(ORDER, "item", { fields }), await new Response(csv).text()];
    },
  },
  "reads several roots": {
    expected: [[TREE, TREE], `${JSON.stringify(TREE)}\n`.repeat(2)],
    async run({ parse, jsonStream }) {
      const xml = `\ufeff<?xml version="1.0"?>${ORDER}\n`.repeat(2);
      const lines = byteByByte(encode(xml)).pipeThrough(jsonStream({ multipleRoots: true }));
      return [parse(xml, { multipleRoots: true }), await new Response(lines).text()];
    },
  },
  "pipes a large body through jsonStream": {
    expected: true,
    async run({ jsonStream }) {
      const { body } = new Response(`<r>${"<a>some text</a>".repeat(100_000)}</r>`);
      const json = body.pipeThrough(jsonStream({ select: "a", shape: "compact" }));
      return (await new Response(json).text()) === '"some text"\n'.repeat(100_000);
    },
  },
  "gives the records before an error, then the error": {
    expected: ['"1"\n"2"\n', "XmlError"],
    async run({ jsonStream }) {
      const reader = streamOf([encode("<r><a>1</a><a>2</a><a>3</b></r>")])
        .pipeThrough(jsonStream({ select: "a", shape: "compact" }))
        .getReader();
      let text = "";
      try {
        for (let read = await reader.read(); !read.done; read = await reader.read())
          text += decode(read.value);
      } catch (error) {
        return [text, error.name];
      }
    },
  },
  "stops a stream on a signal": {
    expected: "AbortError",
    async run({ records }) {
      const controller = new AbortController();
      const pending = collect(records(new ReadableStream(), "a", { signal: controller.signal }));
      controller.abort();
      return pending.catch((error) => error.name);
    },
  },
  "calls an eventParser's handlers": {
    expected: "(order 7(item Çay & 茶 🍵)(item <b>))",
    run({ eventParser }) {
      let log = "";
      const note = (text) => {
        log += text;
      };
      const parser = eventParser({
        open: (name, { id = "" }) => note(`(${name} ${id}`),
        text: note,
        close: () => note(")"),
      });
      for (const byte of encode(ORDER)) parser.write(Uint8Array.of(byte));
      parser.end();
      return log;
    },
  },
  "holds 100 streams open at once": {
    expected: Array.from({ length: 100 }, (_, index) => String(index)),
    run({ eventParser }) {
      const texts = Array(100).fill("");
      const parsers = texts.map((_, index) =>
        eventParser({
          text(text) {
            texts[index] += text;
          },
        }),
      );
      for (const [index, parser] of parsers.entries()) parser.write(`<a>${index}`);
      for (const parser of parsers) parser.write("</a>");
      for (const parser of parsers) parser.end();
      return texts;
    },
  },
  "goes on after more streams were abandoned than a browser can hold": {
    expected: TREE,
    run({ eventParser, parse }) {
      for (let count = 0; count < 200; count++) eventParser({}).write("<a>");
      return parse(ORDER);
    },
  },
  "reads windows-1252": reading(declared("windows-1252", [0x80, 0x93, 0xe9, 0x94]), "€“é”"),
  "reads iso-8859-1 as browsers do": reading(declared("ISO-8859-1", [0xe9, 0x85]), "é…"),
  "reads iso-8859-2": reading(declared("ISO-8859-2", [0xa3, 0xf3, 0x64, 0xbc]), "Łódź"),
  "reads windows-1251": reading(declared("windows-1251", [0xf7, 0xe0, 0xe9]), "чай"),
  "reads koi8-r": reading(declared("KOI8-R", [0xde, 0xc1, 0xca]), "чай"),
  "reads shift_jis": reading(declared("Shift_JIS", [0x93, 0xfa, 0x96, 0x7b]), "日本"),
  "reads euc-jp": reading(declared("EUC-JP", [0xc6, 0xfc, 0xcb, 0xdc]), "日本"),
  "reads gb2312": reading(declared("GB2312", [0xd6, 0xd0, 0xce, 0xc4]), "中文"),
  "reads big5": reading(declared("Big5", [0xa4, 0xa4, 0xa4, 0xe5]), "中文"),
  "reads euc-kr": reading(declared("EUC-KR", [0xc7, 0xd1, 0xb1, 0xdb]), "한글"),
  "reads Python's cp932": reading(declared("cp932", [0x93, 0xfa, 0x7f]), "日\x7f"),
  "reads Java's MacRoman": reading(declared("MacRoman", [0x8e]), "é"),
  "reads cp850": reading(declared("IBM850", [0x82, 0x9b]), "éø"),
  "reads utf-16le": reading(utf16("\ufeff<a>é🍵</a>", true), "é🍵"),
  "reads utf-16be": reading(utf16("\ufeff<a>é🍵</a>", false), "é🍵"),
  "refuses what an encoding cannot hold": {
    expected: ["XmlError", "XmlError", "XmlError"],
    run: ({ check }) =>
      [declared("Shift_JIS", [0x93, 0x20]), utf16("\ufeff<a>\ud800</a>", true), "<a>\ud800</a>"].map(
        (input) => thrownBy(() => check(input))?.name,
      ),
  },
  "writes XML": {
    expected: ['<order id="7"><item>Çay &amp; 茶 🍵</item><item>&lt;b&gt;</item></order>', "<a/>"],
    run: ({ toXml, document }) => [toXml(TREE), document("a").toString()],
  },
  "pipes through xmlStream": {
    expected: "<r><item>é</item><item>&amp;</item></r>",
    run: ({ xmlStream }) =>
      new Response(streamOf([item("é"), item("&")]).pipeThrough(xmlStream({ root: "r" }))).text(),
  },
};
