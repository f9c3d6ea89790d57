// libxml2 as the judge of what is valid, and of what a document holds.
import { readFileSync } from "node:fs";
import { XmlDocument, XsdValidator } from "libxml2-wasm";
import { xmlRegisterFsInputProviders } from "libxml2-wasm/lib/nodejs.mjs";
import { libxml2Ordered, withLibxml2 } from "../support/libxml2.js";
import { schemaPath } from "./support.js";

xmlRegisterFsInputProviders();

/** libxml2's validator, as a function that gives its objection to a document, or "". */
export function validatorOf(text: string | Uint8Array, url?: string) {
  const schema = XmlDocument.fromBuffer(Buffer.from(text), { url });
  const validator = XsdValidator.fromDoc(schema);
  return (xml) => {
    try {
      withLibxml2(xml, (document) => validator.validate(document));
      return "";
    } catch (error) {
      return `${error.message} ${schema.root.name}`;
    }
  };
}

export const validatorAt = (path) => validatorOf(readFileSync(schemaPath(path)), schemaPath(path));

/** What a text says, whichever way a prefix, a number or a truth value is spelt in it. */
function meaningOf(text, scope) {
  const tokens = text.split(/[ \t\r\n]+/).filter(Boolean);
  return tokens
    .map((token) => {
      const [, prefix, local] = /^([\w.-]+):([\w.-]+)$/.exec(token) ?? [];
      if (scope[prefix]) return local;
      if (token === "true" || token === "false") return Number(token === "true");
      return /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(token) && token.length < 16
        ? Number(token) || token.replace(/^[+-]?[0.]+(e.*)?$/i, "0")
        : token;
    })
    .join(" ");
}

/** A line for each element, attribute and text of a document as libxml2 reads it, with namespaces in place of prefixes. */
export function contentOf(xml) {
  const lines = [];
  const visit = ({ name, attributes, children }, outer, parent) => {
    const scope = { ...outer };
    const entries = Object.entries(attributes);
    for (const [key, uri] of entries) if (/^xmlns(:|$)/.test(key)) scope[key.slice(6)] = uri;
    const expand = (each, fallback) =>
      each.replace(/^(?:(.*):)?/, (_, prefix) => `{${prefix ? scope[prefix] : fallback}}`);
    const path = `${parent}/${expand(name, scope[""])}`;
    lines.push(path);
    const own = entries.filter(([key]) => !/^xmlns(:|$)/.test(key));
    lines.push(...own.map(([key, value]) => `${path}/@${expand(key, "")}=${meaningOf(value, scope)}`).sort());
    for (const child of children) {
      if (typeof child !== "string") visit(child, scope, path);
      else if (child.trim()) lines.push(`${path}=${meaningOf(child, scope)}`);
    }
  };
  visit(libxml2Ordered(xml), { "": "", xml: "xml" }, "");
  return lines;
}
