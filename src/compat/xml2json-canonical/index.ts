import { toJsonFromFile, toJsonFromFileSync } from "./files.js";
import { toJson } from "./to-json.js";
import { toXml } from "./to-xml.js";

export type {
  Content,
  ContentNode,
  DocumentNode,
  ElementNode,
  InstructionNode,
  TextualNode,
} from "./nodes.js";
export type { Options, Profile } from "./options.js";
export { toJson, toJsonFromFile, toJsonFromFileSync, toXml };

export default { toJson, toJsonFromFile, toJsonFromFileSync, toXml };
