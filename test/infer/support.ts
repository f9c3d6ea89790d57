import { inferFields, inspect } from "../../src/infer/index.js";

/** Each element and attribute of an outline, by its path. */
export function byPath(outline) {
  const paths = {};
  const add = (element, above) => {
    const path = `${above}/${element.name}`;
    paths[path] = element;
    for (const attribute of element.attributes) paths[`${path}/@${attribute.name}`] = attribute;
    for (const child of element.children) add(child, path);
  };
  for (const root of outline.roots) add(root, "");
  return paths;
}

/** From one document or several. */
export async function inferred(xml, select?, options?) {
  return inferFields(await Promise.all([xml].flat().map((each) => inspect(each, options))), select);
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
