// What leaves may use to raise errors and to word them. It is no package export.
export {
  errorFrom,
  type Problem,
  type ProblemKind,
  problemOf,
  sentencesOf,
  usageError,
} from "../errors/problem.js";
export {
  faultyOption,
  type Mention,
  option,
  type Part,
  type Terms,
  type Text,
  text,
  wordText,
} from "../errors/text.js";
export { XmlError } from "../errors/xml-error.js";
