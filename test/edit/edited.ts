import { updateXml } from "../../src/edit/index.js";
import { parse } from "../../src/index.js";

/** Parses, lets `change` alter the value, and writes it back. */
export function edited(xml, change, options = {}) {
  const value = parse(xml, options);
  change(value);
  return updateXml(xml, value, options);
}

export const compact = (xml, change, options = {}) => edited(xml, change, { shape: "compact", ...options });

export const set = (key, member) => (value) => {
  const steps = key.split("/");
  steps.slice(0, -1).reduce((owner, step) => owner[step], value)[steps.at(-1)] = member;
};

export const element = (name, attributes = {}, ...children) => ({ name, attributes, children });

export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}
