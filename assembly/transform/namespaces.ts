// The `namespaces` option, applied to the start tag on the tape.
import { Buffer, BUFFER, workspace } from "../base/buffer";
import { heap } from "../base/heap";
import { addNameToKey, addNumberToKey } from "../base/key";
import {
  intern,
  internText,
  internWord,
  keepName,
  Name,
  names,
  NO_NAME,
  PAIR_KEY_BYTES,
  pairKey,
  pin,
} from "../base/names";
import { EVENT, Event, eventAt, tape } from "../base/tape";
import { faultWithName } from "../input/cursor";
import { Fault } from "../shared/faults";
import { Frame } from "../state/frames";
import { firstAttribute, openEvent, placeOfAttribute, tag } from "../state/tag";
import { isQualifiedName, joinName, localOf, partsOf } from "./qualified-names";


@unmanaged
class Binding {
  prefix: Name;
  hidden: Name | null;
}

const BINDING: usize = offsetof<Binding>();
export const bindings = changetype<Buffer>(memory.data(BUFFER));

/** The names that Namespaces 1.0 gives a meaning. @lasting */
namespace reserved {
  /** It stands for both the default namespace's prefix and the lack of a namespace. */
  export let none = NO_NAME;
  export let xml = NO_NAME;
  export let xmlns = NO_NAME;
  export let xmlUri = NO_NAME;
  export let xmlnsUri = NO_NAME;
}

/** @setting */
let renames = false;

/** Needed whenever the heap has been wiped. */
export function internReservedNames(): void {
  reserved.none = pin(internWord(" "));
  reserved.xml = pin(internWord("xml"));
  reserved.xmlns = pin(internWord("xmlns"));
  reserved.xmlUri = pin(internWord(" http://www.w3.org/XML/1998/namespace"));
  reserved.xmlnsUri = pin(internWord(" http://www.w3.org/2000/xmlns/"));
  reserved.xml.details.binding = reserved.xmlUri;
  reserved.none.details.binding = reserved.none;
}

export function resetNamespaces(): void {
  bindings.truncate(0);
  renames = false;
}

export function addNamespacesToKey(): bool {
  addNumberToKey(bindings.length);
  for (let at = bindings.start; at < bindings.end; at += BINDING) {
    const binding = changetype<Binding>(at);
    addNameToKey(binding.prefix);
    addNameToKey(binding.hidden);
    addNameToKey(binding.prefix.details.binding);
  }
  return true;
}

export function keepNamespaceNames(): void {
  for (let at = bindings.start; at < bindings.end; at += BINDING) {
    const binding = changetype<Binding>(at);
    keepName(binding.prefix);
    keepName(binding.hidden);
    keepName(binding.prefix.details.binding);
  }
}

/** Without a prefix, names in this namespace lose theirs. */
export function mapNamespace(uri: Name, prefix: Name | null): void {
  heap.dirty = renames = true;
  uri.details.mappedPrefix = prefix ? prefix : reserved.none;
  if (prefix) prefix.details.isHandedOut = true;
}

/** The prefix that an attribute of this name declares, if it declares one. */
export function declaredBy(name: Name): Name | null {
  if (name == reserved.xmlns) return reserved.none;
  const parts = partsOf(name);
  return parts.prefix == reserved.xmlns ? parts.local : null;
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
  const isReserved =
    prefix == reserved.xmlns ||
    uri == reserved.xmlnsUri ||
    (prefix == reserved.xml) != (uri == reserved.xmlUri);
  if (isReserved || (uri == reserved.none && prefix != reserved.none)) {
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
  if (!prefix || prefix == reserved.xmlns) return;
  const uri = prefix.details.binding;
  if (!uri) return faultAtAttribute(Fault.UnboundPrefix, name);
  const expanded = intern(pairKey(uri, localOf(name)), PAIR_KEY_BYTES);
  if (expanded.stamp == stamp) faultAtAttribute(Fault.DuplicateExpandedName, name);
  expanded.stamp = stamp;
}

/** The prefix to show in place of a written one, if that changes. */
function shownPrefix(written: Name | null, uri: Name | null): Name | null {
  const mapped = uri ? uri.details.mappedPrefix : null;
  if (mapped || !written || !written.details.isHandedOut) return mapped;
  // With {"urn:shop": "shop"}, a document's own xmlns:shop="urn:other" must not pass for it, and becomes shop_.
  let free = changetype<Name>(written);
  while (free.details.isHandedOut) {
    workspace.truncate(0);
    workspace.append(free.bytes, free.length);
    workspace.appendByte(0x5f);
    free = intern(workspace.start, workspace.length);
  }
  return free;
}

function renamed(name: Name, uri: Name | null): Name {
  const prefix = shownPrefix(partsOf(name).prefix, uri);
  if (!prefix) return name;
  return prefix == reserved.none ? localOf(name) : joinName(prefix, localOf(name));
}

function renamedAttribute(name: Name): Name {
  const declared = declaredBy(name);
  if (!declared) {
    const prefix = partsOf(name).prefix;
    return prefix ? renamed(name, prefix.details.binding) : name;
  }
  const uri = declared.details.binding;
  const prefix = uri && uri != reserved.none ? shownPrefix(declared, uri) : null;
  if (!prefix) return name;
  return prefix == reserved.none ? reserved.xmlns : joinName(reserved.xmlns, prefix);
}

/** It has, or declares, a prefix that the map has handed out to another URI. */
function mustGiveWay(name: Name): bool {
  const declared = declaredBy(name);
  const prefix = declared ? declared : partsOf(name).prefix;
  if (!prefix || !prefix.details.isHandedOut) return false;
  const uri = prefix.details.binding;
  return !uri || !uri.details.mappedPrefix;
}

/** An attribute keeps its written name when another has, or has been given, its new one. */
function renameAttributes(givingWay: bool): void {
  const taken = ++names.stamp;
  for (let at = firstAttribute(); at < tape.end; at += EVENT) eventAt(at).name.stamp = taken;
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    if (givingWay && !mustGiveWay(eventAt(at).name)) continue;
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
  const uri = (prefix ? prefix : reserved.none).details.binding;
  if (!isQualifiedName(name)) faultWithName(Fault.BadQualifiedName, tag.at, name);
  else if (!uri) faultWithName(Fault.UnboundPrefix, tag.at, name);
  frame.uri = uri ? uri : reserved.none;
  const stamp = ++names.stamp;
  for (let at = firstAttribute(); at < tape.end; at += EVENT) checkAttribute(eventAt(at).name, stamp);
  if (!renames) return;
  openEvent().name = renamed(name, uri);
  renameAttributes(true);
  renameAttributes(false);
}
