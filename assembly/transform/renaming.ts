// What `namespaces: "strip"` and a map of namespaces make of names. A name goes through `renameTag` once; after that
// the plain scanner reads it, and `showNames` replaces it on the tape.
import { Buffer, BUFFER, workspace } from "../base/buffer";
import { Details, Hook, intern, Name, names } from "../base/names";
import { enabled } from "../base/settings";
import { EVENT, eventAt, tape } from "../base/tape";
import { Setting } from "../shared/settings";
import { Kind } from "../shared/tape";
import { Frame, State } from "../state/frames";
import { firstAttribute, openEvent } from "../state/tag";
import { declareInheritedPrefixes } from "./inherited-prefixes";
import { declaredBy, isAlwaysLegal, markResolved, reserved } from "./namespaces";
import { joinName, localOf, partsOf } from "./qualified-names";
import { isTypeAttribute, prefixInValue, replacePrefixInValue } from "./type-attribute";

/** The URIs of the map. @setting */
const mapped = changetype<Buffer>(memory.data(BUFFER));

export function resetRenaming(): void {
  for (let at = mapped.start; at < mapped.end; at += sizeof<Name>()) {
    const uri = load<Name>(at).details;
    changetype<Name>(uri.mappedPrefix).details.isHandedOut = false;
    uri.mappedPrefix = null;
  }
  mapped.truncate(0);
}

/** Without a prefix, names in this namespace lose theirs. */
export function mapNamespace(uri: Name, prefix: Name | null): void {
  store<Name>(mapped.push(sizeof<Name>()), uri);
  const chosen = prefix ? prefix : reserved.none;
  uri.details.mappedPrefix = chosen;
  chosen.details.isHandedOut = true;
}

/** The prefix to show in place of a written one, if that changes. `reserved.none` stands for no prefix. */
function shownPrefix(written: Name): Name | null {
  const uri = written.details.binding;
  const mapped = uri ? uri.details.mappedPrefix : null;
  // A name in no namespace stays as it is, since no declaration could give it a prefix.
  if (mapped || uri == reserved.none || !written.details.isHandedOut) return mapped;
  // With {"urn:shop": "shop"}, a document's own xmlns:shop="urn:other" must not pass for it, and becomes shop_.
  // With {"urn:shop": ""}, its own xmlns="urn:other" likewise becomes the prefix _.
  let free = written;
  while (free.details.isHandedOut) {
    workspace.truncate(0);
    if (free != reserved.none) workspace.append(free.bytes, free.length);
    workspace.appendByte(0x5f);
    free = intern(workspace.start, workspace.length);
  }
  return free;
}

function renamed(name: Name, written: Name): Name {
  const prefix = shownPrefix(written);
  if (!prefix) return name;
  return prefix == reserved.none ? localOf(name) : joinName(prefix, localOf(name));
}

function renamedAttribute(name: Name): Name {
  const declared = declaredBy(name);
  if (!declared) {
    const prefix = partsOf(name).prefix;
    return prefix ? renamed(name, prefix) : name;
  }
  const uri = declared.details.binding;
  const prefix = uri && uri != reserved.none ? shownPrefix(declared) : null;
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
function mapAttributes(first: usize, end: usize, givingWay: bool): void {
  const taken = ++names.stamp;
  for (let at = first; at < end; at += EVENT) eventAt(at).name.stamp = taken;
  for (let at = first; at < end; at += EVENT) {
    if (givingWay && !mustGiveWay(eventAt(at).name)) continue;
    const name = renamedAttribute(eventAt(at).name);
    if (name.stamp == taken) continue;
    name.stamp = taken;
    eventAt(at).name = name;
  }
}

/** An attribute keeps its prefix when another has the same local name. */
function stripAttributes(first: usize, end: usize): void {
  const once = ++names.stamp;
  const twice = ++names.stamp;
  for (let at = first; at < end; at += EVENT) {
    const local = localOf(eventAt(at).name);
    local.stamp = local.stamp >= once ? twice : once;
  }
  for (let at = first; at < end; at += EVENT) {
    const local = localOf(eventAt(at).name);
    if (local.stamp == once) eventAt(at).name = local;
  }
}

function renameAttributes(first: usize, end: usize): void {
  if (enabled(Setting.StripNamespaces)) return stripAttributes(first, end);
  mapAttributes(first, end, true);
  mapAttributes(first, end, false);
}

function removeDeclarations(): void {
  let kept = firstAttribute();
  for (let at = kept; at < tape.end; at += EVENT) {
    if (declaredBy(eventAt(at).name)) continue;
    store<v128>(kept, load<v128>(at));
    kept += EVENT;
  }
  tape.end = kept;
}

/** The name of an element under the present bindings. */
function shownElementName(name: Name): Name {
  if (enabled(Setting.StripNamespaces)) return localOf(name);
  if (!enabled(Setting.RenameNamespaces)) return name;
  const prefix = partsOf(name).prefix;
  return renamed(name, prefix ? prefix : reserved.none);
}

function renameTypeValues(): void {
  for (let at = firstAttribute(); at < tape.end; at += EVENT) {
    const written = isTypeAttribute(eventAt(at).name) ? prefixInValue(eventAt(at)) : null;
    if (!written) continue;
    const prefix = shownPrefix(written);
    if (prefix && prefix != written) replacePrefixInValue(eventAt(at), written, prefix);
  }
}

function resolve(name: Name): void {
  if (!(name.hooks & Hook.Unresolved) || (enabled(Setting.BindNamespaces) && !isAlwaysLegal(name))) return;
  // The value of xsi:type is renamed too, so the plain scanner must always hand its tag over.
  if (enabled(Setting.RenameNamespaces) && isTypeAttribute(name)) return;
  const shown = shownElementName(name);
  // Paths hook the names that are shown, and the plain scanner sees those that are written.
  if (shown == name || !(shown.hooks & Hook.StartsPath)) markResolved(name, shown);
}

/** Renames the start tag at the end of the tape. */
export function renameTag(): void {
  if (enabled(Setting.StripNamespaces)) removeDeclarations();
  for (let at = firstAttribute() - EVENT; at < tape.end; at += EVENT) resolve(eventAt(at).name);
  if (enabled(Setting.Uris) && enabled(Setting.Select)) declareInheritedPrefixes();
  if (!enabled(Setting.StripNamespaces | Setting.RenameNamespaces)) return;
  if (enabled(Setting.RenameNamespaces)) renameTypeValues();
  openEvent().name = shownElementName(openEvent().name);
  renameAttributes(firstAttribute(), tape.end);
}

/** An attribute without a prefix is in no namespace, though an element of its name may be. */
@inline
function shownAttributeName(name: Name): Name {
  return name.shown == name || changetype<Details>(name.lazyDetails).prefix ? name.shown : name;
}

/** Renames the attributes up to `end`, which are all resolved. */
function showAttributes(first: usize, end: usize): void {
  const stamp = ++names.stamp;
  for (let at = first; at < end; at += EVENT) {
    const name = eventAt(at).name;
    const shown = shownAttributeName(name);
    if (name.stamp == stamp || shown.stamp == stamp) return renameAttributes(first, end);
    name.stamp = shown.stamp = stamp;
  }
  for (let at = first; at < end; at += EVENT) eventAt(at).name = shownAttributeName(eventAt(at).name);
}

/** Renames what the plain scanner has put on the tape. */
export function showNames(at: usize, end: usize): void {
  for (; at < end; at += EVENT) {
    const event = eventAt(at);
    const name = event.name;
    if (event.kind == Kind.Attribute) {
      event.name = shownAttributeName(name);
      continue;
    }
    // Text has NO_NAME, which is shown as itself. An end tag's name may have become unresolved since its start.
    event.name = name.hooks & Hook.Unresolved ? shownElementName(name) : name.shown;
    if (event.kind == Kind.Open && event.length > 1) {
      showAttributes(at + EVENT, at + (event.length + 1) * EVENT);
      at += event.length * EVENT;
    }
  }
}

/** The name of the innermost element, as it is shown. */
export function shownNameOf(frame: Frame): Name {
  return frame.state & State.Annotated ? frame.shownName : shownElementName(frame.name);
}
