// Tells a callback or listeners how reading went, at once or over turns of the event loop.
import { FullEmitter } from "./full-emitter.js";
import type { Callback, convertableToString, ParserOptions } from "./options.js";
import { type Pausing, type Request, readRoot } from "./read.js";
import type { TreeOptions } from "./tree.js";

function later(task: () => void): void {
  const { setImmediate } = globalThis as { setImmediate?: (task: () => void) => unknown };
  (setImmediate ?? setTimeout)(task);
}

function run(work: Pausing<void>, isAsync: boolean): void {
  const advance = (): void => {
    if (!work.next().done) later(advance);
  };
  if (isAsync) later(advance);
  else advance();
}

function textOf(input: convertableToString): string {
  if (input === null || input === undefined)
    throw new TypeError(`The XML must be a string or a Buffer, not ${input}`);
  const text = String(input.toString());
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

function rethrow(error: unknown): never {
  throw error;
}

/** What the parsers of xml2js and xmljs2 have in common. */
export class BaseParser<Given extends ParserOptions> extends FullEmitter {
  constructor(public options: Given) {
    super();
    this.reset = this.reset.bind(this);
  }

  /** Removes the listeners. Nothing else is left over from one document to the next. */
  reset(): void {
    this.removeAllListeners();
  }

  protected read(input: convertableToString, mapping: TreeOptions["mapping"], callback?: Callback): void {
    const options = { ...this.options, mapping };
    let text: string;
    try {
      text = textOf(input);
    } catch (error) {
      if (callback) this.fail(error, callback);
      else this.emit("error", error);
      return;
    }
    const isBlank = text.trimStart() === "";
    const manner = options.strict ? "strict" : "loose";
    const request: Request = { text: isBlank ? "" : text, start: 0, manner, options, onError: rethrow };
    run(callback ? this.callBack(request, callback) : this.tellListeners(request), Boolean(options.async));
  }

  /** A callback hears of the first root or the first error, and nothing more. */
  private *callBack(request: Request, callback: Callback): Pausing<void> {
    const { hasRoot, result, failure } = yield* readRoot(request);
    if (failure && !hasRoot) return this.fail(failure.error, callback);
    this.emit("end", result);
    this.reset();
    callback(null, result);
  }

  private fail(error: unknown, callback: Callback): void {
    this.report(error);
    this.reset();
    (callback as (error: unknown) => void)(error);
  }

  /** Listeners hear of every root. After a syntax error they get what can be made of the document. */
  private *tellListeners(first: Request): Pausing<void> {
    const onError = (error: unknown): void => (this.report(error) ? undefined : rethrow(error));
    for (let start: number | undefined = 0; start !== undefined; ) {
      const request: Request = { ...first, start, onError };
      const { hasRoot, result, failure, rest } = yield* readRoot(request);
      if (hasRoot || (start === 0 && !failure)) this.emit("end", result);
      const isHeard = failure !== undefined && this.report(failure.error);
      if (isHeard && failure.isSyntax && !hasRoot && start === 0) yield* this.tellRepaired(request);
      start = rest;
    }
  }

  private *tellRepaired(request: Request): Pausing<void> {
    if (this.listenerCount("end") === 0) return;
    const manner = request.manner === "strict" ? "repair" : request.manner;
    const { result } = yield* readRoot({ ...request, manner, onError: () => {} });
    this.emit("end", result);
  }

  /** As in the original, an error that nobody listens for is not thrown. */
  private report(error: unknown): boolean {
    return this.listenerCount("error") > 0 && this.emit("error", error);
  }
}
