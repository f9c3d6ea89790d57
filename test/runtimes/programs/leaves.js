// A use of each other entry. `run` gets what `import * as` or `require` gave, the main entry, and a folder.
import { throughPipeline } from "./pipelines.js";

const XML = '<r id="7"><a>é &amp; 茶</a></r>';

const calledBack = (call) =>
  new Promise((resolve, reject) => call((error, value) => (error ? reject(error) : resolve(value))));

/** What `require` returned, or the default import. */
const callable = (module) => (typeof module === "function" ? module : module.default);

const TABLES = { a: { select: "a", fields: { id: { path: "../@id", type: "integer" }, text: "." } } };

const BY_NAME = { r: { $: { id: "7" }, a: ["é & 茶"] } };

const XSD = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r"><complexType>
<sequence><element name="a" type="string" maxOccurs="9"/></sequence><attribute name="id" type="int"/>
</complexType></element></schema>`;

export default {
  "xmltape/node": {
    "parses a file, and throws the main entry's XmlError": {
      expected: [{ a: "é" }, true],
      run: async ({ parseFile }, { XmlError }, folder) => [
        await parseFile(`${folder}/a.xml`, { shape: "compact" }),
        await parseFile(`${folder}/broken.xml`).catch((error) => error instanceof XmlError),
      ],
    },
    "converts a folder on two threads": {
      expected: ["a.json", "b.json", true],
      async run({ convertFiles }, { XmlError }, folder) {
        const results = await convertFiles(folder, `${folder}-json`, { jobs: 2 });
        return results.map(({ output, error }) => output?.split(/[\\/]/).at(-1) ?? error instanceof XmlError);
      },
    },
    "splits a file among two threads": {
      expected: [20_000, true],
      async run({ convertFile, parseFile }, _, folder) {
        const options = { select: "i", shape: "compact", jobs: 2, rangeBytes: 50 };
        await convertFile(`${folder}/feed`, `${folder}-lines`, options);
        const back = { to: "xml", shape: "compact", root: "r", record: "i" };
        await convertFile(`${folder}-lines`, `${folder}-feed`, back);
        const { r } = await parseFile(`${folder}-feed`, { shape: "compact" });
        return [r.i.length, r.i.every((text, n) => text === `${n}`)];
      },
    },
    "inflates beside the conversion, and opens an input": {
      expected: ["1"],
      async run({ convertFile, openInput }, { records }, folder) {
        await convertFile(`${folder}/large.gz`, `${folder}-large`, { shape: "compact", jobs: 2 });
        await convertFile(`${folder}-large`, `${folder}-large.gz`, { to: "xml", shape: "compact" });
        const found = [];
        for await (const text of records(openInput(`${folder}-large.gz`), "i", { shape: "compact" })) {
          found.push(text);
        }
        return found;
      },
    },
    "runs convertStream in a pipeline": {
      expected: '"é & 茶"\n',
      run: ({ convertStream }) => throughPipeline([XML], convertStream({ select: "a", shape: "compact" })),
    },
  },
  "xmltape/bullmq": {
    "loads without a server": {
      expected: ["cleanUpJob", "planJobs", "processJob"],
      run: (module) =>
        Object.keys(module)
          .filter((name) => typeof module[name] === "function")
          .sort(),
    },
  },
  "xmltape/xpath": {
    "queries a tree": {
      expected: ["É & 茶", "7"],
      run: ({ xpath }, { parse }) => xpath(parse(XML), "upper-case(//a), /r/@id"),
    },
  },
  "xmltape/infer": {
    "infers fields from a stream": {
      expected: [
        { n: 1, a: "é" },
        { n: 2, a: "茶" },
      ],
      async run({ inspect, inferFields }, { select }) {
        const xml = '<r><i n="1"><a>é</a></i><i n="2"><a>茶</a></i></r>';
        const inferred = inferFields(await inspect(new Response(xml)));
        return select(xml, inferred.select, { fields: inferred.fields });
      },
    },
  },
  "xmltape/json": {
    "converts text, bytes and a stream, and throws the main entry's XmlError": {
      expected: [...Array(3).fill('<r><i k="10.50">é &amp; 茶</i><i/></r>'), true, 6],
      async run({ jsonToXml, jsonToXmlStream }, { XmlError }) {
        const json = '[{"@k":10.50,"#text":"é & 茶"},null]';
        const options = { shape: "compact", root: "r", record: "i" };
        const stream = new Response(json).body.pipeThrough(jsonToXmlStream(options));
        const outputs = [
          jsonToXml(json, options),
          jsonToXml(new TextEncoder().encode(json), options),
          stream,
        ];
        const texts = await Promise.all(outputs.map((output) => new Response(output).text()));
        try {
          return jsonToXml('{"a":oops}', options);
        } catch (error) {
          return [...texts, error instanceof XmlError, error.column];
        }
      },
    },
  },
  "xmltape/tables": {
    "gives rows and SQL": {
      expected: [[{ table: "a", row: { id: 7, text: "é & 茶" } }], true],
      async run({ tableRows, tablesSql }) {
        const rows = [];
        for await (const row of tableRows(XML, { tables: TABLES })) rows.push(row);
        return [rows, tablesSql(TABLES).includes('"id" BIGINT')];
      },
    },
    "writes the same Parquet to a table's stream and from a stream": {
      expected: [{ a: 1 }, true, true],
      async run({ parquetStream, writeTables }) {
        const { readable, writable } = new TransformStream();
        const [{ rows }, written, streamed] = await Promise.all([
          writeTables(XML, () => writable, { tables: TABLES, to: "parquet" }),
          new Response(readable).text(),
          new Response(new Response(XML).body.pipeThrough(parquetStream(TABLES.a))).text(),
        ]);
        return [rows, /^PAR1.*é & 茶.*PAR1$/s.test(written), written === streamed];
      },
    },
  },
  "xmltape/edit": {
    "changes one value, in a string and in the encoding of bytes": {
      expected: Array(2).fill("<?xml version='1.0' encoding='latin1'?><r id='7'><!-- é --><a>ü</a></r>"),
      run({ updateXml }) {
        const xml = "<?xml version='1.0' encoding='latin1'?><r id='7'><!-- é --><a>u</a></r>";
        const edit = (original) => updateXml(original, { r: { "@id": "7", a: "ü" } }, { shape: "compact" });
        return [edit(xml), String.fromCharCode(...edit(Uint8Array.from(xml, (one) => one.charCodeAt(0))))];
      },
    },
  },
  "xmltape/compat/fast-xml-parser": {
    "parses, validates and builds": {
      expected: [{ r: { "@_id": "7", a: "é & 茶" } }, true, "InvalidTag", XML],
      run({ XMLBuilder, XMLParser, XMLValidator }) {
        const options = { ignoreAttributes: false };
        const value = new XMLParser(options).parse(XML);
        const fault = XMLValidator.validate("<a></b>").err.code;
        return [value, XMLValidator.validate(XML), fault, new XMLBuilder(options).build(value)];
      },
    },
  },
  "xmltape/compat/xml2js/lib/processors": {
    "strips a prefix": { expected: "a", run: ({ stripPrefix }) => stripPrefix("p:a") },
  },
  "xmltape/compat/xml2js": {
    "parses and builds": {
      expected: [BY_NAME, BY_NAME, XML],
      run: async ({ parseString, parseStringPromise, Builder }) => [
        await calledBack((callback) => parseString(XML, callback)),
        await parseStringPromise(XML),
        new Builder({ headless: true, renderOpts: { pretty: false } }).buildObject(BY_NAME),
      ],
    },
    "emits events, at once and later": {
      expected: [BY_NAME, BY_NAME],
      run: (xml2js) =>
        Promise.all(
          [false, true].map(
            (async) =>
              new Promise((resolve) =>
                new xml2js.default.Parser({ async }).on("end", resolve).parseString(XML),
              ),
          ),
        ),
    },
  },
  "xmltape/compat/xmljs2": {
    parses: { expected: BY_NAME, run: ({ parseString }) => parseString(XML) },
  },
  "xmltape/compat/xmljsonkit": {
    parses: { expected: { r: { _id: 7, a: "é & 茶" } }, run: ({ xml2json }) => xml2json(XML) },
  },
  "xmltape/compat/xml2json-canonical": {
    "parses and writes": {
      expected: [{ id: "7" }, XML],
      run: ({ toJson, toXml }) => [toJson(XML).content[0].attrs, toXml(toJson(XML))],
    },
  },
  "xmltape/compat/xml-vs-js": {
    parses: {
      expected: "é & 茶",
      run: async ({ toJs }) => (await calledBack((callback) => toJs(XML, callback))).r.a._text,
    },
  },
  "xmltape/compat/xml-vs-js/promises": {
    "parses and writes": { expected: XML, run: async ({ toJs, toXml }) => toXml(await toJs(XML)) },
  },
  "xmltape/compat/libxml-to-js": {
    "parses and queries": {
      expected: [{ "@": { id: "7" }, a: "é & 茶" }, [{ "#": "é & 茶" }]],
      run: async (module) => [
        await calledBack((callback) => callable(module)(XML, callback)),
        await calledBack((callback) => callable(module)(XML, "//a", callback)),
      ],
    },
  },
  "xmltape/compat/saxpath": {
    matches: {
      expected: "<a>é &amp; 茶</a>",
      run: ({ createStream, SaXPath }) =>
        new Promise((resolve) => {
          const stream = createStream(true);
          new SaXPath(stream, "//a").on("match", resolve);
          stream.end(XML);
        }),
    },
  },
  "xmltape/compat/xml": {
    writes: {
      expected: XML,
      run: (module) => callable(module)({ r: [{ _attr: { id: 7 } }, { a: "é & 茶" }] }),
    },
    streams: {
      expected: XML,
      run: (module) =>
        new Promise((resolve) => {
          const root = module.element({ _attr: { id: 7 } });
          const pieces = [];
          const stream = callable(module)({ r: root }, { stream: true });
          stream.on("data", (piece) => pieces.push(piece));
          stream.on("end", () => resolve(pieces.join("")));
          root.push({ a: "é & 茶" });
          root.close();
        }),
    },
  },
  "xmltape/schema": {
    "reads and writes by a compiled schema that was stored as JSON": {
      expected: [{ r: { "@id": 7, a: ["é & 茶"] } }, XML, ["é & 茶"]],
      async run({ compileSchema, decode, decodeRecords, encode }) {
        const schema = JSON.parse(JSON.stringify(compileSchema(XSD)));
        const values = [];
        for await (const value of decodeRecords(schema, XML, "a")) values.push(value);
        return [decode(schema, XML), encode(schema, { r: { a: ["é & 茶"], "@id": 7 } }), values];
      },
    },
    "refuses a mismatch with the main entry's XmlError": {
      expected: [true, "schema-mismatch", "/r/b", 2],
      run({ compileSchema, decode }, { XmlError }) {
        try {
          return decode(compileSchema(XSD), "<r>\n<b/></r>");
        } catch (error) {
          return [error instanceof XmlError, error.code, error.path, error.line];
        }
      },
    },
  },
  "xmltape/compat/js2xmlparser": {
    writes: {
      expected: "<?xml version='1.0'?>\n<r>\n    <a>é</a>\n</r>",
      run: ({ parse }) => parse("r", { a: "é" }),
    },
  },
  "xmltape/compat/js2xmlparser2": {
    writes: {
      expected: '<?xml version="1.0" encoding="UTF-8"?>\n<r>\n\t<a>é</a>\n</r>',
      run: (module) => callable(module)("r", { a: "é" }),
    },
  },
  "xmltape/compat/xmlcreate": {
    writes: {
      expected: "<r>é &amp;</r>",
      run: ({ document }) => document().element({ name: "r" }).charData({ charData: "é &" }).top().toString(),
    },
  },
};
