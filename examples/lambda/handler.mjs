// An AWS Lambda handler for S3 events. It loads each XML object, compressed or not, into linked Parquet tables in
// the bucket OUTPUT_BUCKET. Deploy it with the options that this command saves:
//   npx xmltape sample.xml.gz --tables auto --infer > options.json
import { readFileSync } from "node:fs";
import { GetObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import { openInput } from "xmltape/node";
import { writeTables } from "xmltape/tables";

const client = new S3Client();
const options = JSON.parse(readFileSync("options.json", "utf8"));

const upload = (Key, Body) =>
  new Upload({ client, params: { Bucket: process.env.OUTPUT_BUCKET, Key, Body } }).done();

async function load(key, body) {
  const uploads = [];
  const rejects = [];
  const failure = new AbortController();
  // On an error `writeTables` aborts every stream, so that no table is published.
  function open(table) {
    const { readable, writable } = new TransformStream();
    // An upload that has failed reads no more, and the conversion must not wait for it.
    uploads.push(upload(`${table}/${key}.parquet`, readable).catch((error) => failure.abort(error)));
    return writable;
  }
  const writing = writeTables(openInput(body), open, {
    ...options,
    to: "parquet",
    file: key,
    signal: failure.signal,
    // Drift comes as the warning "unmapped-content".
    onWarning: ({ code, message }) => console.warn(JSON.stringify({ key, code, message })),
    onReject({ error: { line, column, code, message }, xml }) {
      rejects.push(`${JSON.stringify({ file: key, line, column, code, message, xml })}\n`);
    },
  });
  // Lambda freezes a handler that has ended, so even uploads that are taking back their parts are waited for.
  const counts = await writing.finally(() => Promise.all(uploads));
  failure.signal.throwIfAborted();
  // It comes last, even when it is empty, and so also says that all the tables are there.
  await upload(`_rejects/${key}.ndjson`, rejects.join(""));
  console.log(JSON.stringify({ key, ...counts }));
}

export async function handler(event) {
  // The s3:TestEvent that S3 sends when notifications are set up has no records.
  for (const { s3 } of event.Records ?? []) {
    // Keys in events are form-encoded.
    const key = decodeURIComponent(s3.object.key.replaceAll("+", " "));
    // A folder made in the console is an empty object.
    if (key.endsWith("/")) continue;
    // The key may have been written again since the event.
    const object = { Bucket: s3.bucket.name, Key: key, VersionId: s3.object.versionId || undefined };
    await load(key, (await client.send(new GetObjectCommand(object))).Body);
  }
}
