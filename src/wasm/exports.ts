import type { Fault } from "../../assembly/shared/faults.js";
import type {
  Form,
  Formatted,
  Framing,
  Notice,
  Progress,
  Shared,
  Supplied,
  Target,
} from "../../assembly/shared/settings.js";
import type { Span } from "./instance.js";

/** The functions of assembly/index.ts, which documents them. */
export interface ScannerExports {
  memory: WebAssembly.Memory;
  initialize(first: number, second: number, third: number, fourth: number): void;
  begin(
    target: Target,
    framing: Framing,
    flags: number,
    departures: number,
    depth: number,
    nameBytes: number,
    attributes: number,
    tokenBytes: number,
    entityDepth: number,
    amplification: number,
  ): void;
  reserveArgument(bytes: number): number;
  setArgumentLength(bytes: number): void;
  internArgument(): number;
  setRecordLimit(bytes: number): void;
  addStep(nameTest: number, name: number, flags: number, effects: number, isLast: boolean): void;
  addPredicate(attribute: number, value: number, position: number): void;
  mapNamespace(uri: number, prefix: number): void;
  setKeys(prefix: number, text: number): void;
  resetNotices(): void;
  /** What is left out is 0. */
  addPart(...members: number[]): number;
  addEdge(from: number, by: number, to: number): void;
  watchField(field: number): void;
  hasProgram(): number;
  clearProgram(): void;
  useProgram(root: number, flags: number, tables: number, idPrefix: number, file: number): void;
  rowsWritten(table: number): number;
  skipInput(bytes: number): void;
  setCsv(delimiter: number, join: number, escapesFormulas: boolean): void;
  setIndent(): void;
  start(): void;
  countOffsets(inBytes: boolean, skipped: number): void;
  reserveInput(bytes: number): number;
  addInput(bytes: number, last: boolean): void;
  addUnits(count: number, form: Form, last: boolean): void;
  /** For bytes that have been written after `reserveInput`; `addInput` may then take just that many. */
  asciiLength(at: number, length: number): number;
  advance(): Progress;
  salvage(): void;
  bufferOf(which: Shared): Span;
  takeJson(minimum: number): Span;
  expectOutput(bytes: number): void;
  widenOutput(start: number, length: number): Span;
  describePlace(at: number, frame: number): number;
  describePath(): Span;
  describeContext(): Span;
  expandedBytes(): number;
  keepAllEvents(): void;
  holdRecords(): void;
  isInUnit(): boolean;
  heldOffset(): number;
  heldLength(at: number): number;
  openFaultyTag(): void;
  describeUnit(): number;
  skipUnit(bytes: number, searchedUpTo: number, wasHidden: boolean): void;
}

/** The calls of assembly/base/host.ts that depend on the document being read. */
export interface Host {
  report(fault: Fault, at: number, frame: number, detail: number, detailLength: number): void;
  /** Passes the text to `Scanner.setArgument`. */
  supplyEntity(name: string): Supplied;
  /** Passes the number to `Scanner.setArgument`, unless it is refused. */
  formatNumber(text: string): Formatted;
  notify(notice: Notice, name: string): void;
  announceMatch(field: number): void;
  elementTraits(name: string): number;
  namesMatch(startTag: string, endTag: string): boolean;
}
