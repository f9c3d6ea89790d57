// A Cloudflare Worker that answers posted XML with one line of JSON for each matching element:
//   curl --data-binary @feed.xml "http://localhost:8787/?select=item"
import { jsonStream } from "xmltape";

// Many clients send all of a request before they read any of the answer, which has to wait here until then.
const MOST_HELD_BYTES = 48 * 2 ** 20;
const PATIENCE_MILLISECONDS = 5000;

export default {
  fetch(request) {
    const select = new URL(request.url).searchParams.get("select");
    if (request.method !== "POST" || !request.body || !select) {
      return new Response("POST an XML body to /?select=PATH\n", { status: 400 });
    }
    // The charset of a request comes before the document's own declaration.
    const encoding = /;\s*charset\s*=\s*"?([^\s;"]+)/i.exec(request.headers.get("content-type") ?? "")?.[1];
    let converter;
    try {
      converter = jsonStream({ select, shape: "compact", encoding });
    } catch (error) {
      return new Response(`${error.message}\n`, { status: 400 });
    }
    const { readable, writable } = new TransformStream({}, { highWaterMark: MOST_HELD_BYTES, size });
    answer(request.body, converter, writable.getWriter()).catch(() => {});
    return new Response(readable, { headers: { "content-type": "application/x-ndjson" } });
  },
};

const size = (chunk) => chunk.byteLength;

async function answer(body, converter, writer) {
  const send = (bytes) => writer.write(bytes).catch(() => {});
  // After a fault the rest of the request is thrown away, so that its sender gets to read the answer.
  const received = body
    .pipeTo(converter.writable, { preventCancel: true })
    .catch(() => body.pipeTo(new WritableStream()))
    .catch(() => {});
  let lineEnd = "";
  try {
    for await (const chunk of converter.readable) {
      await roomIn(writer);
      send(chunk);
      lineEnd = chunk.at(-1) === 0x0a ? "" : "\n";
    }
  } catch (error) {
    // The status has gone out, and an answer that merely stops can pass for a whole one. So a fault becomes the
    // last line, under a key that no record can have.
    send(new TextEncoder().encode(`${lineEnd}${JSON.stringify({ "#error": error.message })}\n`));
  }
  await received;
  await writer.close();
}

function roomIn(writer) {
  if (writer.desiredSize > 0) return;
  return new Promise((resolve, reject) => {
    const tooLarge = new Error("The answer is too large to hold. Read it while you send the request.");
    const timer = setTimeout(() => reject(tooLarge), PATIENCE_MILLISECONDS);
    writer.ready.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
