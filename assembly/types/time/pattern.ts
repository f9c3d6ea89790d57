// A pattern such as `dd.MM.yyyy`, as src/read/types/time.ts has compiled it. Each instruction is one byte: a capital
// letter is a part, with "A" for its place 0; "." is the fraction; "+" the offset; and "=" makes the next byte literal.
// Bytes beyond ASCII are always literal.
import { byteAt, Char } from "../../base/bytes";
import { takeByte, takeFraction, takeOffset, takePart, time } from "./parts";

export function takePattern(at: usize, end: usize): bool {
  let fits = true;
  while (fits && at < end && time.at < time.end) {
    const instruction = byteAt(at++);
    if (instruction == Char.Equals) fits = takeByte(byteAt(at++));
    else if (instruction >= 0x80) fits = takeByte(instruction);
    else if (instruction == Char.Dot) fits = takeFraction();
    else if (instruction == Char.Plus) fits = takeOffset();
    else takePart(instruction - 0x41);
  }
  return fits && at == end;
}
