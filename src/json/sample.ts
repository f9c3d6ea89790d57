// Some values of an input that has been refused, on which other options can be tried.
import { Unit } from "../../assembly/json/shared.js";
import { type JsonConverter, Stage } from "./converter.js";

/** The values of these units, as far as they are at hand and valid. */
function valuesFrom({ writer, intake }: JsonConverter, from: number, unit: Unit): unknown[] {
  const { wasm, input } = writer.engine;
  const values: unknown[] = [];
  for (let at = wasm.skipBlanksFrom(from); at < input.length; ) {
    wasm.restartMeasuring();
    const found = wasm.measure(at, unit);
    const end = found < 0 ? input.length : found;
    try {
      values.push(JSON.parse(intake.text(at, end) ?? ""));
    } catch {
      break;
    }
    at = wasm.skipBlanksFrom(Math.min(end + 1, input.length));
  }
  return values;
}

/** One value stands for a document, and several for NDJSON. The converter cannot go on afterwards. */
export function sampleValues(converter: JsonConverter): unknown[] {
  const { stage, at } = converter;
  if (stage === Stage.FirstValue) return valuesFrom(converter, at, Unit.First);
  if (stage === Stage.Items) return [valuesFrom(converter, at, Unit.Item)];
  const lines = valuesFrom(converter, 0, Unit.Line);
  return lines.length === 1 ? [lines[0], lines[0]] : lines;
}
