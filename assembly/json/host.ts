import { Request } from "./shared";

/** The same import as in base/host.ts. */
declare function callHost(call: i32, text: usize, length: usize, id: i32, at: usize, frame: usize): i32;

/** JavaScript answers with the result of `defineKey`. The text is a JSON string with its quotes. */
export function describeKey(start: usize, length: usize): usize {
  return callHost(Request.DescribeKey, start, length, 0, 0, 0);
}
