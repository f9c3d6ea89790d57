// The four spellings of xs:boolean.
import { isWord, putWord } from "../base/bytes";
import { Cell, give } from "./cell";

const word = memory.data(32);

export function convertBoolean(start: usize, end: usize): Cell {
  const length = end - start;
  const isTrue = isWord(start, length, "true") || isWord(start, length, "1");
  if (!isTrue && !isWord(start, length, "false") && !isWord(start, length, "0")) return Cell.Mismatch;
  return give(Cell.Literal, word, putWord(word, isTrue ? "true" : "false"));
}
