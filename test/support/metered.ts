// Runs the scanner with a counter on every function call and every turn of a loop, copies included. That shows
// work without a clock, turns a hang into a failure, and tells the fuzzer which code an input reached.
import { readFileSync } from "node:fs";
import binaryen from "assemblyscript/binaryen";

export const meter = {
  steps: 0,
  budget: Number.POSITIVE_INFINITY,
  /** Hashed pairs of consecutive places. */
  edges: new Uint8Array(1 << 18),
  edgeCount: 0,
};

let previous = 0;

function count(place: number): void {
  if (++meter.steps > meter.budget) throw new Error(`The scanner took more than ${meter.budget} steps`);
  const edge = (previous * 2311 + place) & (meter.edges.length - 1);
  previous = place;
  meter.edgeCount += 1 - meter.edges[edge];
  meter.edges[edge] = 1;
}

/** Call before anything is parsed, as instances are reused. */
export function meterScanner(): void {
  const { Features } = binaryen;
  const code = binaryen.readBinary(readFileSync(new URL("../../build/scanner.wasm", import.meta.url)));
  code.setFeatures(
    Features.SIMD128 |
      Features.BulkMemory |
      Features.BulkMemoryOpt |
      Features.SignExt |
      Features.NontrappingFPToInt |
      Features.MutableGlobals,
  );
  code.runPasses(["llvm-memory-copy-fill-lowering", "log-execution"]);
  const metered = new WebAssembly.Module(code.emitBinary());
  code.dispose();
  const { module, name } = WebAssembly.Module.imports(metered).at(-1);
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(_module, imports) {
      super(metered, { ...imports, [module]: { ...imports[module], [name]: count } });
    }
  };
}

export function stepsOf(run: () => unknown, budget = Number.POSITIVE_INFINITY): number {
  meter.steps = 0;
  meter.budget = budget;
  try {
    run();
  } finally {
    meter.budget = Number.POSITIVE_INFINITY;
  }
  return meter.steps;
}
