// Puts the writer of a conversion's format between the scanner and the outputs.
import { openWriter } from "../../formats/writer.js";
import type { XmlError } from "../../surface/errors.js";
import { relayedTo, type Sink } from "../outputs/sink.js";
import type { Call } from "./call.js";
import { formatOf, writesBlocks } from "./conversion.js";

export type Writing = Pick<Call, "conversion" | "monitor" | "onWarning" | "onWriterWarning">;

/** Gives the sink everything that the scanner writes for one output. */
export type Producer = (sink: Sink) => Promise<void>;

/** Writes complete files into `sinks`, one for each table. The writer's warnings are said to be of `path`. */
export async function withWriter(
  call: Writing,
  path: string,
  sinks: Sink[],
  produce: Producer,
): Promise<void> {
  const { conversion } = call;
  if (conversion.mixesTables) return produce(sinks[0]);
  const onWarning = (warning: XmlError): void => (call.onWriterWarning ?? call.onWarning)(warning, path);
  const writer = await openWriter(formatOf(conversion), { options: conversion.options, sinks, onWarning });
  try {
    await produce(writesBlocks(conversion) ? relayedTo(writer.write) : writer.write);
    writer.end();
  } finally {
    writer.release();
  }
}
