// Binds prefixes to URIs, and holds the start tag on the tape to Namespaces 1.0.
import { Buffer, BUFFER } from "../base/buffer";
import { addNameToKey, addNumberToKey } from "../base/key";
import {
  Hook,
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
import { Event, EVENT, eventAt, tape } from "../base/tape";
import { faultWithName } from "../input/cursor";
import { Fault } from "../shared/faults";
import { depth, Frame, State } from "../state/frames";
import { firstAttribute, placeOfAttribute, tag } from "../state/tag";
import { isQualifiedName, localOf, partsOf } from "./qualified-names";


@unmanaged
class Binding {
  prefix: Name;
  /** The URI and the depth of the declaration that this one hides. */
  hidden: Name | null;
  hiddenDepth: usize;
  depth: usize;
}

const BINDING: usize = offsetof<Binding>();
export const bindings = changetype<Buffer>(memory.data(BUFFER));

/** The names that Namespaces 1.0 and XML Schema give a meaning. @lasting */
export namespace reserved {
  /** It stands for both the default namespace's prefix and the lack of a namespace. */
  export let none = NO_NAME;
  export let xml = NO_NAME;
  export let xmlns = NO_NAME;
  export let xmlUri = NO_NAME;
  export let xmlnsUri = NO_NAME;
  /** The two parts of `xsi:type`. */
  export let xsiUri = NO_NAME;
  export let type = NO_NAME;
}

/** The names that are not Unresolved. Any change of the bindings makes them so again. @notInKey It is a cache. */
const resolved = changetype<Buffer>(memory.data(BUFFER));
/** With more bindings than this, searching them would take longer than it saves. */
const MOST_BINDINGS_SEARCHED: usize = 64;

/** Needed whenever the heap has been wiped. */
export function internReservedNames(): void {
  reserved.none = pin(internWord(" "));
  reserved.xml = pin(internWord("xml"));
  reserved.xmlns = pin(internWord("xmlns"));
  reserved.xmlUri = pin(internWord(" http://www.w3.org/XML/1998/namespace"));
  reserved.xmlnsUri = pin(internWord(" http://www.w3.org/2000/xmlns/"));
  reserved.xsiUri = pin(internWord(" http://www.w3.org/2001/XMLSchema-instance"));
  reserved.type = pin(internWord("type"));
  reserved.xml.details.binding = reserved.xmlUri;
  reserved.none.details.binding = reserved.none;
}

export function resetNamespaces(): void {
  bindings.truncate(0);
  resetResolvedNames();
}

export function resetResolvedNames(): void {
  for (let at = resolved.start; at < resolved.end; at += sizeof<Name>())
    load<Name>(at).hooks |= <u8>Hook.Unresolved;
  resolved.truncate(0);
}

/** Lets the plain scanner read the name until the bindings change. */
export function markResolved(name: Name, shown: Name): void {
  name.shown = shown;
  name.hooks &= ~(<u8>Hook.Unresolved);
  store<Name>(resolved.push(sizeof<Name>()), name);
}

/** True when the name is faultless wherever it stands under the present bindings. */
export function isAlwaysLegal(name: Name): bool {
  const prefix = partsOf(name).prefix;
  if (!prefix) return isQualifiedName(name);
  const uri = prefix.details.binding;
  if (!uri || bindings.length > MOST_BINDINGS_SEARCHED * BINDING) return false;
  // With xmlns:a="u" and xmlns:b="u", the attributes a:k and b:k are one.
  for (let at = bindings.start; at < bindings.end; at += BINDING) {
    const other = changetype<Binding>(at).prefix;
    if (other != prefix && other != reserved.none && other.details.binding == uri) return false;
  }
  return true;
}

export function addNamespacesToKey(): bool {
  addNumberToKey(bindings.length);
  for (let at = bindings.start; at < bindings.end; at += BINDING) {
    const binding = changetype<Binding>(at);
    addNumberToKey(binding.depth);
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

/** The prefix that an attribute of this name declares, if it declares one. */
export function declaredBy(name: Name): Name | null {
  if (name == reserved.xmlns) return reserved.none;
  const parts = partsOf(name);
  return parts.prefix == reserved.xmlns ? parts.local : null;
}

function faultAtAttribute(kind: Fault, name: Name): void {
  faultWithName(kind, placeOfAttribute(name), name);
}

function setBinding(prefix: Name, uri: Name | null): void {
  if (prefix.details.binding != uri) resetResolvedNames();
  prefix.details.binding = uri;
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
  pushBinding(prefix, uri);
}

/** Binds the prefix until the innermost element ends. */
export function pushBinding(prefix: Name, uri: Name): void {
  const binding = changetype<Binding>(bindings.push(BINDING));
  binding.prefix = prefix;
  binding.hidden = prefix.details.binding;
  binding.hiddenDepth = prefix.details.boundAt;
  binding.depth = prefix.details.boundAt = depth();
  setBinding(prefix, uri);
}

export function unbindTo(mark: usize): void {
  while (bindings.length > mark) {
    const binding = changetype<Binding>((bindings.end -= BINDING));
    binding.prefix.details.boundAt = binding.hiddenDepth;
    setBinding(binding.prefix, binding.hidden);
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
  if (bindings.length > frame.bindingMark) frame.state |= State.HookClose;
}
