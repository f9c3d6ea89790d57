// The `namespaces` option, applied to the start tag on the tape.
import { Buffer } from "../base/buffer";
import { heap } from "../base/heap";
import {
  intern,
  internText,
  internWord,
  Name,
  names,
  NO_NAME,
  PAIR_KEY_BYTES,
  pairKey,
  pin,
} from "../base/names";
import { faultWithName } from "../input/cursor";
import { Fault } from "../shared/faults";
import { EVENT, Event, eventAt, tape } from "../tape";
import { Frame } from "./frames";
import { isQualifiedName, joinName, localOf, partsOf } from "./qualified-names";
import { firstAttribute, openEvent, placeOfAttribute, tag } from "./tag";


@unmanaged
export class Binding {
  prefix: Name;
  hidden: Name | null;
}

export const BINDING: usize = 8;
export const bindings = changetype<Buffer>(memory.data(16));

/** The empty text stands for the default namespace's prefix. */
let noPrefix = NO_NAME;
let xml = NO_NAME;
let xmlns = NO_NAME;
let noUri = NO_NAME;
let xmlUri = NO_NAME;
let xmlnsUri = NO_NAME;
let renames = false;

export function resetNamespaces(): void {
  bindings.truncate(0);
  renames = false;
  noPrefix = noUri = pin(internWord(" "));
  xml = pin(internWord("xml"));
  xmlns = pin(internWord("xmlns"));
  xmlUri = pin(internWord(" http://www.w3.org/XML/1998/namespace"));
  xmlnsUri = pin(internWord(" http://www.w3.org/2000/xmlns/"));
  xml.details.binding = xmlUri;
  noPrefix.details.binding = noUri;
}

/** Without a prefix, names in this namespace lose theirs. */
export function mapNamespace(uri: Name, prefix: Name | null): void {
  heap.dirty = renames = true;
  uri.details.mappedPrefix = prefix ? prefix : noPrefix;
}

/** The prefix that an attribute of this name declares, if it declares one. */
function declaredBy(name: Name): Name | null {
  if (name == xmlns) return noPrefix;
  const parts = partsOf(name);
  return parts.prefix == xmlns ? parts.local : null;
}

export function stripNamespaces(): void {
  const open = openEvent();
  open.name = localOf(open.name);
  const once = ++names.stamp;
  const twice = ++names.stamp;
  let kept = firstAttribute();
  for (let at = kept; at < tape.end; at += EVENT) {
    if (declaredBy(eventAt(at).name)) continue;
    const local = localOf(eventAt(at).name);
    local.stamp = local.stamp >= once ? twice : once;
    store<v128>(kept, load<v128>(at));
    kept += EVENT;
  }
  tape.end = kept;
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    const local = localOf(eventAt(at).name);
    if (local.stamp == once) eventAt(at).name = local;
  }
}

function faultAtAttribute(kind: Fault, name: Name): void {
  faultWithName(kind, placeOfAttribute(name), name);
}

function bind(prefix: Name, declaration: Event): void {
  const uri = internText(declaration.start, declaration.length);
  const reserved = prefix == xmlns || uri == xmlnsUri || (prefix == xml) != (uri == xmlUri);
  if (reserved || (uri == noUri && prefix != noPrefix)) {
    return faultAtAttribute(Fault.BadBinding, declaration.name);
  }
  const binding = changetype<Binding>(bindings.push(BINDING));
  binding.prefix = prefix;
  binding.hidden = prefix.details.binding;
  prefix.details.binding = uri;
}

export function unbindTo(mark: usize): void {
  while (bindings.length > mark) {
    const binding = changetype<Binding>((bindings.end -= BINDING));
    binding.prefix.details.binding = binding.hidden;
  }
}

function checkAttribute(name: Name, stamp: u64): void {
  if (!isQualifiedName(name)) return faultAtAttribute(Fault.BadQualifiedName, name);
  const prefix = partsOf(name).prefix;
  if (!prefix || prefix == xmlns) return;
  const uri = prefix.details.binding;
  if (!uri) return faultAtAttribute(Fault.UnboundPrefix, name);
  const expanded = intern(pairKey(uri, localOf(name)), PAIR_KEY_BYTES);
  if (expanded.stamp == stamp) faultAtAttribute(Fault.DuplicateExpandedName, name);
  expanded.stamp = stamp;
}

function renamed(name: Name, uri: Name | null): Name {
  const prefix = uri ? uri.details.mappedPrefix : null;
  if (!prefix) return name;
  return prefix == noPrefix ? localOf(name) : joinName(prefix, localOf(name));
}

function renamedAttribute(name: Name): Name {
  const declared = declaredBy(name);
  if (!declared) {
    const prefix = partsOf(name).prefix;
    return prefix ? renamed(name, prefix.details.binding) : name;
  }
  const uri = declared.details.binding;
  const prefix = uri && uri != noUri ? uri.details.mappedPrefix : null;
  if (!prefix) return name;
  return prefix == noPrefix ? xmlns : joinName(xmlns, prefix);
}

/** An attribute keeps its written name when another has, or has been given, its new one. */
function renameAttributes(): void {
  const taken = ++names.stamp;
  for (let at = firstAttribute(); at < tape.end; at += EVENT) eventAt(at).name.stamp = taken;
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    const name = renamedAttribute(eventAt(at).name);
    if (name.stamp == taken) continue;
    name.stamp = taken;
    eventAt(at).name = name;
  }
}

export function resolveNamespaces(frame: Frame): void {
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    const prefix = declaredBy(eventAt(at).name);
    if (prefix) bind(prefix, eventAt(at));
  }
  const name = frame.name;
  const prefix = partsOf(name).prefix;
  const uri = (prefix ? prefix : noPrefix).details.binding;
  if (!isQualifiedName(name)) faultWithName(Fault.BadQualifiedName, tag.at, name);
  else if (!uri) faultWithName(Fault.UnboundPrefix, tag.at, name);
  frame.uri = uri ? uri : noUri;
  const stamp = ++names.stamp;
  for (let at = firstAttribute(); at < tape.end; at += EVENT) checkAttribute(eventAt(at).name, stamp);
  if (!renames) return;
  openEvent().name = renamed(name, uri);
  renameAttributes();
}
