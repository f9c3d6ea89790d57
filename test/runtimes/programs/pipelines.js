// Node's `pipeline` around the main entry's streams, in the runtimes that have it.

/** The text that reached the end, or the name of the error. */
export function throughPipeline(items, pair) {
  // An import would stop the bundles for runtimes that lack the module.
  const { Duplex, pipeline, Readable, Writable } = globalThis.process.getBuiltinModule("node:stream");
  // There, `pipeline` refuses even a plain TransformStream.
  const isWorker = globalThis.navigator?.userAgent === "Cloudflare-Workers";
  const stage = isWorker ? Duplex.fromWeb(pair, { objectMode: true }) : pair;
  const decoder = new TextDecoder();
  let text = "";
  const sink = new Writable({
    write(chunk, _encoding, done) {
      text += decoder.decode(chunk, { stream: true });
      done();
    },
  });
  return new Promise((resolve) => {
    pipeline(Readable.from(items), stage, sink, (error) => resolve(error ? error.name : text));
  });
}

const COUNT = 20_000;
const many = (text) => Array(COUNT).fill(text);
const options = { select: "a", shape: "compact" };

export default {
  "runs jsonStream in a pipeline": {
    needsNode: true,
    expected: true,
    async run({ jsonStream }) {
      const chunks = ["<r>", ...many("<a>é</a>"), "</r>"].map((text) => new TextEncoder().encode(text));
      return (await throughPipeline(chunks, jsonStream(options))) === '"é"\n'.repeat(COUNT);
    },
  },
  "runs xmlStream in a pipeline": {
    needsNode: true,
    expected: true,
    async run({ xmlStream }) {
      const items = many({ name: "a", attributes: {}, children: ["é"] });
      return (
        (await throughPipeline(items, xmlStream({ root: "r" }))) === `<r>${"<a>é</a>".repeat(COUNT)}</r>`
      );
    },
  },
  "fails a pipeline with the XmlError": {
    needsNode: true,
    expected: ["XmlError", "XmlError"],
    run: async ({ jsonStream, xmlStream }) => [
      await throughPipeline(["<r><a>1</a>", "<a></b>"], jsonStream(options)),
      await throughPipeline([{ name: "no name", attributes: {}, children: [] }], xmlStream({ root: "r" })),
    ],
  },
};
