// Tells a scanner what the config asks for.
import { Setting, StepFlag, type Target } from "../../assembly/shared/settings.js";
import { isName } from "../names.js";
import type { Scanner } from "../wasm/scanner.js";
import type { CompactKeys } from "./compact-options.js";
import type { Config } from "./config.js";
import type { PathRule } from "./rules.js";

function addRule(scanner: Scanner, { steps, effect }: PathRule): void {
  steps.forEach(({ name, anyDepth, attribute, predicates }, index) => {
    const byPrefix = name.endsWith(":*");
    const byLocalName = name.startsWith("*:");
    const flags =
      (anyDepth ? StepFlag.AnyDepth : 0) |
      (attribute ? StepFlag.Attribute : 0) |
      (index === 0 ? StepFlag.First : 0) |
      (byPrefix ? StepFlag.ByPrefix : 0) |
      (byLocalName ? StepFlag.ByLocalName : 0);
    const test =
      name === "*" ? 0 : scanner.intern(byPrefix ? name.slice(0, -2) : byLocalName ? name.slice(2) : name);
    scanner.wasm.addStep(test, flags, effect, index === steps.length - 1);
    for (const each of predicates) {
      if ("position" in each) {
        scanner.wasm.addPredicate(0, 0, each.position);
      } else {
        const value = each.value === undefined ? 0 : scanner.internText(each.value);
        scanner.wasm.addPredicate(scanner.intern(each.attribute), value, 0);
      }
    }
  });
}

/** Equal keys must be one entry in the table of names, and only a real name may pass for one there. */
function internKey(scanner: Scanner, key: string): number {
  return isName(key) ? scanner.intern(key) : scanner.internText(key);
}

function setKeys(scanner: Scanner, { attributePrefix, textKey, mayCollide }: CompactKeys): void {
  const prefix = mayCollide ? internKey(scanner, attributePrefix) : 0;
  const text = mayCollide ? internKey(scanner, textKey) : 0;
  scanner.setArgument(`${JSON.stringify(attributePrefix).slice(0, -1)}\n${JSON.stringify(textKey)}:`);
  scanner.wasm.setKeys(prefix, text);
}

export function setUp(scanner: Scanner, config: Config, target: Target, indent: string): void {
  const { wasm } = scanner;
  const { depth, nameBytes, attributes, tokenBytes, entityDepth, amplification } = config.limits;
  const flags = config.listener?.onNotice ? config.flags | Setting.Notices : config.flags;
  const departures = config.dialect?.departures ?? 0;
  wasm.begin(
    target,
    config.framing,
    flags,
    departures,
    depth,
    nameBytes,
    attributes,
    tokenBytes,
    entityDepth,
    amplification,
  );
  for (const [uri, prefix] of config.prefixes) {
    wasm.mapNamespace(scanner.internText(uri), prefix ? scanner.intern(prefix) : 0);
  }
  if (indent) {
    scanner.setArgument(indent);
    wasm.setIndent();
  }
  if (config.keys) setKeys(scanner, config.keys);
  for (const rule of config.rules) addRule(scanner, rule);
  if (config.rules.length > 0) wasm.start();
}
