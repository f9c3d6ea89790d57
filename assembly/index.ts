export { describeContext, describePath, describePlace } from "./describe";
export { expandedBytes } from "./dtd/entities";
export { addInput, addUnits, reserveInput } from "./input/window";
export { setIndent } from "./json/indent";
export { takeJson } from "./json/writer";
export {
  advance,
  begin,
  bufferOf,
  countOffsets,
  initialize,
  internArgument,
  reserveArgument,
  salvage,
  setArgumentLength,
  start,
} from "./rounds";
export { mapNamespace } from "./tree/namespaces";
export { addPredicate, addStep } from "./tree/paths";
