// All reading happens here, so that the page answers while a large file goes through.
import { csvStream, jsonStream, type Options, records } from "xmltape";
import { type InferredOptions, inspect } from "xmltape/infer";
import type { Report, Task } from "./tasks.js";

const PREVIEW_ROWS = 20;
const SHOWN_WARNINGS = 5;
const PART_BYTES = 2 ** 23;

const report = (message: Report): void => postMessage(message);

async function open(source: Blob | string): Promise<ReadableStream<string | Uint8Array>> {
  // As a string, pasted text is not decoded again by the encoding that it declares.
  if (typeof source === "string") {
    return new ReadableStream({
      start(controller) {
        controller.enqueue(source);
        controller.close();
      },
    });
  }
  let done = 0;
  const bytes = source.stream().pipeThrough(
    new TransformStream({
      transform(chunk, controller) {
        done += chunk.length;
        report({ progress: done / source.size });
        controller.enqueue(chunk);
      },
    }),
  );
  const [first, second] = new Uint8Array(await source.slice(0, 2).arrayBuffer());
  return first === 0x1f && second === 0x8b ? bytes.pipeThrough(new DecompressionStream("gzip")) : bytes;
}

async function firstRows(xml: ReadableStream, { select = "/*", ...options }: Options): Promise<unknown[]> {
  const rows: unknown[] = [];
  for await (const row of records(xml, select, options)) if (rows.push(row) === PREVIEW_ROWS) break;
  return rows;
}

/** In parts, since a browser can move a Blob to disk and must keep plain bytes in memory. */
async function toBlob(output: ReadableStream<Uint8Array>, type: string): Promise<Blob> {
  const parts: Blob[] = [];
  const chunks: BlobPart[] = [];
  let bytes = 0;
  const reader = output.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value as BlobPart);
    bytes += next.value.length;
    if (bytes < PART_BYTES) continue;
    parts.push(new Blob(chunks.splice(0)));
    bytes = 0;
  }
  return new Blob([...parts, ...chunks], { type });
}

async function carryOut({ kind, source, options }: Task): Promise<unknown> {
  const xml = await open(source);
  if (kind === "inspect") return inspect(xml, options);
  if (kind === "preview") return firstRows(xml, options);
  if (kind === "csv")
    return toBlob(xml.pipeThrough(csvStream(options as Options & InferredOptions)), "text/csv");
  return toBlob(xml.pipeThrough(jsonStream(options)), "application/x-ndjson");
}

addEventListener("message", async ({ data: task }: MessageEvent<Task>) => {
  const shown: string[] = [];
  let unshown = 0;
  task.options.onWarning = ({ message }) => {
    if (shown.length < SHOWN_WARNINGS) shown.push(message.split("\n")[0]);
    else unshown++;
  };
  const warnings = (): string[] => (unshown > 0 ? [...shown, `… and ${unshown} more warnings`] : shown);
  try {
    report({ result: await carryOut(task), warnings: warnings() });
  } catch (error) {
    report({ failure: (error as Error).message, warnings: warnings() });
  }
});
