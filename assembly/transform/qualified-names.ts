import { workspace } from "../base/buffer";
import { Char, findByte } from "../base/bytes";
import { Details, intern, Name } from "../base/names";
import { enabled } from "../base/settings";
import { startsName } from "../base/unicode";
import { fault } from "../input/cursor";
import { Fault } from "../shared/faults";
import { Setting } from "../shared/settings";

/** The name's details with `local` set, and `prefix` too if it has the form `prefix:local`. */
export function partsOf(name: Name): Details {
  const details = name.details;
  if (details.local) return details;
  details.local = name;
  const end = name.bytes + name.length;
  const colon = findByte(name.bytes, end, Char.Colon);
  if (
    colon > name.bytes &&
    colon < end &&
    startsName(colon + 1) &&
    findByte(colon + 1, end, Char.Colon) == end
  ) {
    details.prefix = intern(name.bytes, colon - name.bytes);
    details.local = intern(colon + 1, end - colon - 1);
  }
  return details;
}


@inline
export function localOf(name: Name): Name {
  return changetype<Name>(partsOf(name).local);
}

export function isQualifiedName(name: Name): bool {
  const end = name.bytes + name.length;
  return partsOf(name).prefix != null || findByte(name.bytes, end, Char.Colon) == end;
}

/** Namespaces 1.0 allows no colon in the name of an entity, a notation or an instruction's target. */
export function checkNoColon(start: usize, end: usize): void {
  if (enabled(Setting.BindNamespaces) && findByte(start, end, Char.Colon) < end) {
    fault(Fault.BadQualifiedName, start, start, end - start);
  }
}

export function joinName(prefix: Name, local: Name): Name {
  const details = local.details;
  if (details.renamedTo != prefix) {
    workspace.truncate(0);
    workspace.append(prefix.bytes, prefix.length);
    workspace.appendByte(Char.Colon);
    workspace.append(local.bytes, local.length);
    details.renamed = intern(workspace.start, workspace.length);
    details.renamedTo = prefix;
  }
  return changetype<Name>(details.renamed);
}
