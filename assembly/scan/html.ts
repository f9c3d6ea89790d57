// What `mode: "html"` adds to tags. src/read/html-elements.ts says which element has which traits.
import { workspace } from "../base/buffer";
import { byteAt, isWord, lowerCase } from "../base/bytes";
import { intern, Name } from "../base/names";
import { depthOutsideEntity } from "../dtd/entities";
import { htmlTraits } from "../host";
import { enabled } from "../settings";
import { HtmlTrait, Setting } from "../shared/settings";
import { closeElement } from "../tree/elements";
import { depth, topFrame } from "../tree/frames";

export function traitsOf(name: Name): i32 {
  if (!enabled(Setting.Html)) return 0;
  if (enabled(Setting.LooseHtml)) return isWord(name.bytes, name.length, "script") ? HtmlTrait.RawText : 0;
  const details = name.details;
  if (!details.htmlTraits) details.htmlTraits = htmlTraits(name.bytes, name.length) | HtmlTrait.Known;
  return details.htmlTraits;
}

export function internLowerCase(at: usize, length: usize): Name {
  workspace.truncate(0);
  const copy = workspace.push(length);
  for (let index: usize = 0; index < length; index++) store<u8>(copy + index, lowerCase(byteAt(at + index)));
  return intern(copy, length);
}

/** Closes the elements that a start tag with these traits ends. The root stays open: there can be no second. */
export function closeImplied(traits: i32, at: usize): void {
  const ends = (traits >> HtmlTrait.EndsShift) & 0xff;
  const floor = max(depthOutsideEntity(), <usize>!enabled(Setting.Fragment));
  while (depth() > floor && (traitsOf(topFrame().name) >> HtmlTrait.GroupShift) & ends) closeElement(at);
}
