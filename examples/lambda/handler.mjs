// An AWS Lambda handler for S3 events. It streams each gzipped XML object to NDJSON in another bucket.
// Set OUTPUT_BUCKET, and SELECT to the path of the records, such as /catalog/book.
import { PassThrough, pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { GetObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import { jsonStream } from "xmltape";

const client = new S3Client();

export async function handler(event) {
  // The s3:TestEvent that S3 sends when notifications are set up has no records.
  for (const { s3 } of event.Records ?? []) {
    // Keys in events are form-encoded.
    const key = decodeURIComponent(s3.object.key.replaceAll("+", " "));
    // A folder made in the console is an empty object.
    if (key.endsWith("/")) continue;
    const converter = jsonStream({ select: process.env.SELECT, shape: "compact" });
    // The key may have been written again since the event.
    const object = { Bucket: s3.bucket.name, Key: key, VersionId: s3.object.versionId || undefined };
    const { Body } = await client.send(new GetObjectCommand(object));
    // A failure at any stage reaches the upload through its body, so no partial object appears.
    const ndjson = pipeline(Body, createGunzip(), converter, new PassThrough(), () => {});
    const params = {
      Bucket: process.env.OUTPUT_BUCKET,
      Key: `${key.replace(/(\.xml)?\.gz$/, "")}.ndjson`,
      ContentType: "application/x-ndjson",
      Body: ndjson,
    };
    await new Upload({ client, params }).done();
  }
}
