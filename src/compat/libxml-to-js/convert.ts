import { type Descent, descend } from "../../surface/descend.js";
import { type LosslessElement, type LosslessNode, setKey } from "../../surface/utilities.js";
import {
  isDeclaration,
  OUTERMOST_SCOPE,
  type Scope,
  scopeWithin,
  splitName,
} from "../../xpath/namespaces.js";
import { addMember } from "../members.js";

// biome-ignore lint/suspicious/noExplicitAny: programs written for the original walk its results untyped
export type Converted = Record<string, any>;

export const isElement = (node: LosslessNode): node is LosslessElement =>
  typeof node === "object" && node.type === "element";

const isCdata = (node: LosslessNode | undefined): boolean =>
  typeof node === "object" && node.type === "cdata";

function textOf(node: LosslessNode): string {
  if (typeof node === "string") return node;
  if (node.type === "reference") return `&${node.name};`;
  return node.type === "cdata" ? node.value : "";
}

const ownAttributes = ({ attributes }: LosslessElement): [string, string][] =>
  Object.entries(attributes).filter(([name]) => !isDeclaration(name));

function isOnlyText(element: LosslessElement): boolean {
  const { children } = element;
  const holdsText = children.length === 1 && (typeof children[0] === "string" || isCdata(children[0]));
  return holdsText && ownAttributes(element).length === 0;
}

/** `used` collects the namespaces of the prefixed elements inside. */
function* fill(target: Converted, element: LosslessElement, scope: Scope, used: Converted): Descent {
  const { children } = element;
  const attributes = ownAttributes(element);
  if (attributes.length > 0) target["@"] = Object.fromEntries(attributes);
  const text = children.map(textOf).join("").trim();
  if (text || isCdata(children.at(-1))) target["#"] = text;

  for (const child of children.filter(isElement)) {
    const { name } = child;
    const inner = scopeWithin(scope, child.attributes);
    const [prefix] = splitName(name);
    if (prefix && inner[prefix]) setKey(used, prefix, inner[prefix]);
    if (!Object.hasOwn(target, name) && isOnlyText(child)) {
      setKey(target, name, textOf(child.children[0]).trim());
      continue;
    }
    if (typeof target[name] === "string") setKey(target, name, { "#": target[name] });
    const converted: Converted = {};
    addMember(target, name, converted);
    yield [undefined, fill(converted, child, inner, used)];
  }
}

export function convertMatch(element: LosslessElement): Converted {
  const result: Converted = {};
  descend(fill(result, element, OUTERMOST_SCOPE, {}));
  return result;
}

/** The root also lists the namespaces that elements use, its own as `xmlns`. */
export function convertRoot(root: LosslessElement): Converted {
  const scope = scopeWithin(OUTERMOST_SCOPE, root.attributes);
  const own = scope[splitName(root.name)[0]];
  const used: Converted = own ? { xmlns: own } : {};
  const result: Converted = {};
  descend(fill(result, root, scope, used));
  if (Object.keys(used).length > 0) result["@"] = { ...result["@"], xmlns: used };
  return result;
}
