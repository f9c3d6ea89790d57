import type { Fault } from "../../assembly/shared/faults.js";
import type {
  Form,
  Framing,
  Notice,
  Progress,
  Shared,
  Supplied,
  Target,
} from "../../assembly/shared/settings.js";

/** The address of a pair of pointers: start and end. */
export type Span = number;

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
  addStep(name: number, flags: number, effects: number, isLast: boolean): void;
  addPredicate(attribute: number, value: number, position: number): void;
  mapNamespace(uri: number, prefix: number): void;
  setKeys(prefix: number, text: number): void;
  resetNotices(): void;
  addField(key: number, flags: number, link: number, count: number): void;
  setCsv(escapesFormulas: boolean): void;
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
}

/** The calls of assembly/base/host.ts that depend on the document being read. */
export interface Host {
  report(fault: Fault, at: number, frame: number, detail: number, detailLength: number): void;
  /** Passes the text to `Scanner.setArgument`. */
  supplyEntity(name: string): Supplied;
  notify(notice: Notice, name: string): void;
  elementTraits(name: string): number;
}
