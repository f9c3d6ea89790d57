// What the scanner asks of JavaScript. src/wasm/scanner.ts supplies these.

/** Throws, unless the mode forgives the fault. The place is `at`, or the start of `frame` when that is given. */
export declare function report(fault: i32, at: usize, frame: usize, detail: usize, detailLength: usize): void;

/** Tells JavaScript the text behind a name's id, once. */
export declare function announceName(id: u32, start: usize, length: usize): void;

/** Leaves an entity's text in the argument buffer and returns a `Supplied`. */
export declare function supplyEntity(name: usize, length: usize): i32;

/** Leaves the number in the argument buffer as JavaScript prints it; false if it has no such value. */
export declare function formatNumber(start: usize, length: usize): bool;

export declare function htmlTraits(name: usize, length: usize): i32;
