// The key holds all the state that decides how further input is read. Where two readers of one input have equal
// keys, one may go on in the other's place, which is how the ranges of a file are proved. Each owner of state adds
// its own; docs/internals/architecture.md has the rule.
import { Buffer, BUFFER } from "./buffer";
import { Name } from "./names";

/** @temporary */
export const key = changetype<Buffer>(memory.data(BUFFER));

export function addNumberToKey(value: usize): void {
  store<usize>(key.push(sizeof<usize>()), value);
}

export function addBytesToKey(start: usize, length: usize): void {
  addNumberToKey(length);
  key.append(start, length);
}

/** By its text, as two readers keep one name at different addresses. */
export function addNameToKey(name: Name | null): void {
  addBytesToKey(changetype<Name>(name).bytes, changetype<Name>(name).length);
}
