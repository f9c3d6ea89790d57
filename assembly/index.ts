export { asciiLength } from "./base/bytes";
export { setRecordLimit } from "./base/settings";
export { addUnits, countOffsets, reserveInput } from "./driver/input";
export { describeContext } from "./driver/owners";
export { describePath, describePlace } from "./driver/places";
export { begin, initialize, internArgument, reserveArgument, setArgumentLength, start } from "./driver/setup";
export { advance, bufferOf, salvage } from "./driver/steps";
export { addInput } from "./input/window";
export { setKeys } from "./output/compact-keys";
export { setCsv } from "./output/csv";
export { setIndent } from "./output/indent";
export { widenOutput } from "./output/hand-off";
export { expectOutput, takeJson } from "./output/writer";
export {
  describeUnit,
  heldLength,
  heldOffset,
  holdRecords,
  isInUnit,
  openFaultyTag,
  skipUnit,
} from "./rejects/index";
export { expandedBytes } from "./state/expansion";
export { resetNotices } from "./state/notices";
export { skipInput } from "./tables/ids";
export { addEdge, addPart, clearProgram, hasProgram, useProgram, watchField } from "./tables/program";
export { rowsWritten } from "./tables/rows";
export { mapNamespace } from "./transform/renaming";
export { addPredicate, addStep } from "./transform/steps";
export { keepAllEvents } from "./state/capture";
