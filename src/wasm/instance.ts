import { loadModule, type ModuleSource } from "./module.js";
import { encodeUtf8Into } from "./strings.js";

/** The address of a pair of pointers, start and end. A `Buffer` of assembly/base begins with such a pair. */
export type Span = number;

/** The one import of every module; see assembly/base/host.ts. */
export type CallHost = (
  call: number,
  text: number,
  length: number,
  id: number,
  at: number,
  frame: number,
) => number;

/** Up to this many bytes, one copy is the quickest whatever their source. */
const SHORT_COPY = 1024;

/** An instance of any of our WebAssembly modules, with views of its memory. */
export class Instance<Exports extends { memory: WebAssembly.Memory }> {
  readonly wasm: Exports;
  private bytesView = new Uint8Array(0);
  private wordsView = new Int32Array(0);

  /** A module that uses only the heap of assembly/base calls the host only when memory runs out. That call must throw. */
  constructor(source: ModuleSource, callHost: CallHost) {
    this.wasm = new WebAssembly.Instance(loadModule(source), { host: { callHost } })
      .exports as unknown as Exports;
  }

  /** Growing the memory empties every view of it, so do not keep this across a call into the module. */
  get bytes(): Uint8Array<ArrayBuffer> {
    if (this.bytesView.length === 0) this.bytesView = new Uint8Array(this.wasm.memory.buffer);
    return this.bytesView;
  }

  get words(): Int32Array {
    if (this.wordsView.length === 0) this.wordsView = new Int32Array(this.wasm.memory.buffer);
    return this.wordsView;
  }

  /** A view that the next call into the module may overwrite. */
  view(span: Span): Uint8Array {
    const { words } = this;
    return this.bytes.subarray(words[span >> 2], words[(span >> 2) + 1]);
  }

  floats(at: number, count: number): Float64Array {
    return new Float64Array(this.bytes.buffer, at, count);
  }

  /**
   * V8 copies shared memory a byte at a time, twenty times slower, unless both places are aligned alike. So bytes from
   * another thread first land a little too high, where they are, and are then moved down.
   */
  writeBytes(source: Uint8Array, at: number): void {
    const { bytes } = this;
    const isShared = source.length > SHORT_COPY && !(source.buffer instanceof ArrayBuffer);
    const shift = isShared ? (source.byteOffset - at) & 7 : 0;
    if (shift === 0) {
      bytes.set(source, at);
      return;
    }
    const length = source.length - shift;
    bytes.set(source.subarray(0, length), at + shift);
    bytes.copyWithin(at, at + shift, at + shift + length);
    bytes.set(source.subarray(length), at + length);
  }

  /** Writes UTF-8 where there is room for three bytes a unit, and returns the number of bytes. */
  writeText(text: string, at: number): number {
    return encodeUtf8Into(text, this.bytes.subarray(at, at + 3 * text.length));
  }
}
