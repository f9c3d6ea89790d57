// CDATA sections, comments and instructions, whose text cannot be escaped.
import { isBlank } from "../../characters.js";
import { isName } from "../../names.js";
import { CONTROLS, type Guard, referenceTo } from "./guard.js";
import type { CompiledStyle } from "./style.js";

function checkedText(text: string, guard: Guard, { loose }: CompiledStyle): string {
  return guard.withoutControls(loose ? text : guard.withoutCarriageReturns(text));
}

/** A section cannot hold `]]>`, a CR or a control character, so it is split into several around each. */
export function cdataMarkup(value: string, guard: Guard, style: CompiledStyle): string {
  let body = guard.legal(value).replaceAll("]]>", "]]]]><![CDATA[>").replaceAll("\r", style.returnInCdata);
  if (guard.keepsControls) body = body.replace(CONTROLS, (each) => `]]>${referenceTo(each)}<![CDATA[`);
  return `<![CDATA[${body}]]>`;
}

export function commentMarkup(value: string, guard: Guard, style: CompiledStyle): string {
  return `<!--${checkedText(guard.withoutDoubleDashes(value), guard, style)}-->`;
}

export function instructionMarkup(
  target: string,
  value: string,
  spaced: boolean,
  guard: Guard,
  style: CompiledStyle,
): string {
  if (typeof target !== "string" || !isName(target) || target.toLowerCase() === "xml") {
    guard.refuseName("an instruction", target);
  }
  if (value.includes("?>")) guard.fail("invalid-instruction", 'An instruction cannot hold "?>"');
  if (!style.loose && value !== "" && isBlank(value[0])) {
    guard.fail("invalid-instruction", "An instruction's value cannot start with a blank, which readers drop");
  }
  return spaced || value !== "" ? `<?${target} ${checkedText(value, guard, style)}?>` : `<?${target}?>`;
}
