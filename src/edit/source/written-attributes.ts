// Connects the attributes of the original, as they are written, with the names that the `namespaces` option gives them.
import type { Options } from "../../surface/utilities.js";
import { isDeclaration, prefixOf } from "../prefixes.js";
import type { SourceElement } from "./outline.js";
import type { WrittenAttribute, WrittenTag } from "./tags.js";

/** It is worked out once for an element, since any number of new attributes and elements may take that as a model. */
export class WrittenAttributes {
  /** The name that the value shows for each attribute; `undefined` for those that the reader hides. */
  readonly shownNames: Map<WrittenAttribute, string | undefined> = new Map();
  readonly declarations: WrittenAttribute[];
  /** The prefix, or `""`, if all the attributes have the same one. XML's own attributes and `xsi` do not count. */
  readonly commonPrefix: string | undefined;
  private readonly writtenNames = new Map<string | undefined, string>();

  constructor({ attributeNames }: SourceElement, { attributes }: WrittenTag, { mode, namespaces }: Options) {
    // The reader lists a repeated attribute only once.
    const seen = new Map<string, string | undefined>();
    let count = 0;
    for (const attribute of attributes) {
      const name = mode === "html" ? attribute.name.toLowerCase() : attribute.name;
      const isStripped = namespaces === "strip" && isDeclaration(name);
      if (!seen.has(name)) seen.set(name, isStripped ? undefined : attributeNames[count++]);
      const shown = seen.get(name);
      this.shownNames.set(attribute, shown);
      if (!this.writtenNames.has(shown)) this.writtenNames.set(shown, attribute.name);
    }
    this.declarations = attributes.filter(({ name }) => isDeclaration(name));
    const prefixes = attributes
      .map(({ name }) => prefixOf(name))
      .filter((prefix) => !/^(xml|xmlns|xsi)$/.test(prefix));
    this.commonPrefix = prefixes.every((prefix) => prefix === prefixes[0]) ? prefixes[0] : undefined;
  }

  writtenNameOf(shown: string): string | undefined {
    return this.writtenNames.get(shown);
  }
}
