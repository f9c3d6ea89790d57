// A Cloudflare Worker that answers posted XML with one line of JSON for each matching element:
//   curl --data-binary @feed.xml "http://localhost:8787/?select=item"
import { jsonStream } from "xmltape";

export default {
  fetch(request) {
    const select = new URL(request.url).searchParams.get("select");
    if (request.method !== "POST" || !request.body || !select) {
      return new Response("POST an XML body to /?select=PATH\n", { status: 400 });
    }
    let converter;
    try {
      converter = jsonStream({ select, shape: "compact" });
    } catch (error) {
      return new Response(`${error.message}\n`, { status: 400 });
    }
    const body = withErrorLine(request.body.pipeThrough(converter));
    return new Response(body, { headers: { "content-type": "application/x-ndjson" } });
  },
};

// The status goes out before the XML has been read, and a response that merely stops can pass for a whole one.
// So a fault becomes the last line, under a key that no record can have.
function withErrorLine(ndjson) {
  const reader = ndjson.getReader();
  return new ReadableStream({
    async pull(controller) {
      try {
        const { done, value } = await reader.read();
        if (!done) return controller.enqueue(value);
      } catch (error) {
        controller.enqueue(new TextEncoder().encode(`${JSON.stringify({ "#error": error.message })}\n`));
      }
      controller.close();
    },
    cancel: (reason) => reader.cancel(reason),
  });
}
