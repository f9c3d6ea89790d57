// JSON or NDJSON to one XML document.

import { XmlError } from "../surface/errors.js";
import type { Point } from "../surface/utilities.js";
import { createWalker, planWriting, Serializer, writeDocument } from "../surface/writing.js";
import type { Channel, Conversion } from "./conversion.js";
import { readJsonValues } from "./io/json-values.js";
import { readChunks } from "./io/read.js";

const SEVERAL_VALUES =
  "There are several JSON values, and XML has one root. Name an element to put around them with the `root` option.";

interface Placed {
  value: unknown;
  start: Point;
}

export async function convertToXml(input: string, conversion: Conversion, channel: Channel): Promise<void> {
  let current: Point | undefined;
  /** The writer knows the key path, and we know the line on which the value began. */
  const placed = (error: XmlError): XmlError => new XmlError(error.code, error.message, error.path, current);
  let warnings = 0;
  const onWarning = (warning: XmlError): void => {
    if (warnings++ < conversion.maxWarnings) channel.warn(placed(warning));
  };
  const plan = planWriting({ ...conversion.options, onWarning });
  const out = new Serializer(undefined, plan.serializer);
  const walker = createWalker(out, plan);
  const send = (text: string): void => channel.sink(Buffer.from(text));

  function writing<T>(start: Point, write: () => T): T {
    current = start;
    try {
      return write();
    } catch (error) {
      throw error instanceof XmlError ? placed(error) : error;
    }
  }

  // The first value waits: alone it is the document, and with others it is a record.
  let first: Placed | undefined;
  let count = 0;
  function onValue(value: unknown, start: Point): void {
    if (count === 0) first = { value, start };
    else if (first) {
      if (plan.root === undefined) throw new XmlError("missing-root", SEVERAL_VALUES, "", start);
      const held = first;
      first = undefined;
      walker.openRoot(plan.root);
      writing(held.start, () => walker.record(held.value, 0));
    }
    if (!first) writing(start, () => walker.record(value, count));
    count++;
  }

  await readJsonValues(
    (sink) => readChunks(input, channel.monitor, sink),
    onValue,
    () => count > 1 && send(out.take()),
  );
  if (first) {
    const { value, start } = first;
    return send(writing(start, () => writeDocument(value, plan)));
  }
  if (count === 0) {
    if (plan.root === undefined) throw new XmlError("invalid-json", "The input is empty.");
    walker.openRoot(plan.root);
  }
  send(out.finish());
}
