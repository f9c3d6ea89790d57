// The names for which a document has entities or attribute lists, so that those can be cleared after it.
import { Buffer, BUFFER } from "../base/buffer";
import { Keep, Name } from "../base/names";

/** @notInKey The prolog's key answers for it. */
const declared = changetype<Buffer>(memory.data(BUFFER));

/** Call it before storing a declaration in the name's details. */
export function noteDeclared(name: Name): Name {
  if (!(name.kept & Keep.WhileDeclared)) store<Name>(declared.push(sizeof<Name>()), name);
  name.kept |= <u8>Keep.WhileDeclared;
  return name;
}

/** Has `forget` clear each name's declarations, and lets the names be swept again. */
export function resetDeclaredNames(forget: (name: Name) => void): void {
  for (let at = declared.start; at < declared.end; at += sizeof<Name>()) {
    const name = load<Name>(at);
    forget(name);
    name.kept &= ~(<u8>Keep.WhileDeclared);
  }
  declared.truncate(0);
}
