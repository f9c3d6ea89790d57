// All reading happens here, so that the page answers while a large file goes through.
import { makeZip } from "client-zip";
import { csvStream, type Fields, jsonStream, type Options, records } from "xmltape";
import { inspect, type Outline } from "xmltape/infer";
import { parquetStream, type Tables, tableRows, writeTables } from "xmltape/tables";
import { WarningGroups } from "../../../src/node/reports/warning-groups.js";
import { problemOf } from "../../../src/surface/errors.js";
import { FORMATS, fileNameOf, type Report, type Task } from "../tasks.js";
import { BlobSink } from "./blob-sink.js";
import { openSource } from "./source.js";

type Xml = AsyncGenerator<string | Uint8Array>;

const PREVIEW_ROWS = 20;
/** Further subjects of one code of warning share a line. */
const SUBJECTS_SHOWN = 5;
const STREAMS = { csv: csvStream, parquet: parquetStream, json: jsonStream };

const report = (message: Report): void => postMessage(message);

/** In recovery a selection goes on through all the roots, so the outline has to as well. */
const outlineOf = (xml: Xml, { options }: Task): Promise<Outline> =>
  inspect(xml, options.mode === "recover" ? { ...options, multipleRoots: true } : options);

async function* rowsOf(xml: Xml, { options, table = "" }: Task): AsyncGenerator<unknown> {
  const { select = "/*", tables, ...others } = options;
  if (!tables) return yield* records(xml, select, others);
  for await (const row of tableRows(xml, { ...others, tables })) if (row.table === table) yield row.row;
}

async function firstRows(xml: Xml, task: Task): Promise<unknown[]> {
  const rows: unknown[] = [];
  for await (const row of rowsOf(xml, task)) if (rows.push(row) === PREVIEW_ROWS) break;
  return rows;
}

async function oneTable(xml: Xml, { options, to = "csv" }: Task): Promise<Blob> {
  const input = new ReadableStream<string | Uint8Array>({
    async pull(controller) {
      const next = await xml.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  const sink = new BlobSink();
  await input.pipeThrough(STREAMS[to](options as Options & { fields: Fields })).pipeTo(sink.stream);
  return sink.toBlob(FORMATS[to].mediaType);
}

/** Tables that are not wanted are written too, and dropped, since Parquet ends the row groups of all together. */
async function linkedTables(xml: Xml, { options, table, to = "csv" }: Task): Promise<Blob> {
  const { select, fields, ...others } = options;
  const tables = options.tables as Tables;
  const sinks = new Map(
    (table === undefined ? Object.keys(tables) : [table]).map((name) => [name, new BlobSink()]),
  );
  await writeTables(xml, (name) => sinks.get(name)?.stream ?? new WritableStream(), {
    ...others,
    tables,
    to,
  });
  const files: File[] = [];
  for (const [name, sink] of sinks)
    files.push(new File([await sink.toBlob()], fileNameOf(name, to), { type: FORMATS[to].mediaType }));
  if (table !== undefined) return files[0];
  const zip = new BlobSink();
  await makeZip(files).pipeTo(zip.stream);
  return zip.toBlob("application/zip");
}

function carryOut(task: Task): Promise<unknown> {
  const xml = openSource(task.source, (progress) => report({ progress }));
  if (task.kind === "inspect") return outlineOf(xml, task);
  if (task.kind === "preview") return firstRows(xml, task);
  return task.options.tables ? linkedTables(xml, task) : oneTable(xml, task);
}

addEventListener("message", async ({ data: task }: MessageEvent<Task>) => {
  const groups = new WarningGroups(SUBJECTS_SHOWN);
  task.options.onWarning = (warning) => void groups.add({ first: problemOf(warning), count: 1 });
  try {
    report({ result: await carryOut(task), warnings: groups.list });
  } catch (error) {
    report({ failure: problemOf(error as Error), warnings: groups.list });
  }
});
