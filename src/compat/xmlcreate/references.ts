import { isName } from "../../surface/utilities.js";
import type { Serializer } from "../../surface/writing.js";
import { requireString, trial } from "./format.js";
import {
  type DefaultParent,
  detached,
  isOptions,
  isVersion2,
  type Version2Arguments,
  XmlLeaf,
} from "./node.js";

export interface IXmlCharRefOptions {
  char: string;
  hex?: boolean;
}

export interface IXmlEntityRefOptions {
  name: string;
}

/** What stands between `&` and `;`. */
export function characterNumber(char: string, hex: boolean): string {
  const code = char.codePointAt(0) as number;
  return hex ? `#x${code.toString(16)}` : `#${code}`;
}

export class XmlCharRef<Parent = DefaultParent> extends XmlLeaf<Parent> {
  hex: boolean;
  private value = "";

  constructor(...values: [char: string, hex?: boolean] | Version2Arguments<Parent, IXmlCharRefOptions>) {
    const version2 = isVersion2<Parent, IXmlCharRefOptions>(values);
    super(version2 ? values[0] : undefined);
    const { char, hex = false } = version2 ? values[2] : { char: values[0], hex: values[1] };
    this.char = char;
    this.hex = hex;
  }

  get char(): string {
    return this.value;
  }

  set char(char: string) {
    const value = requireString("char", char);
    if ([...value].length !== 1)
      trial().fail("invalid-value", "A character reference needs exactly one character");
    trial().reference(characterNumber(value, false));
    this.value = value;
  }

  protected override write(out: Serializer): undefined {
    out.reference(characterNumber(this.value, this.hex));
  }
}

export function newCharRef<Parent>(char: string | IXmlCharRefOptions, hex?: boolean): XmlCharRef<Parent> {
  return new XmlCharRef<Parent>(...detached(isOptions(char) ? char : { char, hex }));
}

/** A reference by name. Version 2 calls it `name`, and version 1 `entity`. */
export abstract class NamedReference<Parent> extends XmlLeaf<Parent> {
  private value = "";

  constructor(...values: [entity: string] | Version2Arguments<Parent, IXmlEntityRefOptions>) {
    const version2 = isVersion2<Parent, IXmlEntityRefOptions>(values);
    super(version2 ? values[0] : undefined);
    this.name = version2 ? values[2].name : values[0];
  }

  get name(): string {
    return this.value;
  }

  set name(name: string) {
    const value = requireString("name", name);
    if (!isName(value))
      trial().fail("invalid-name", `${JSON.stringify(value)} cannot be the name of an entity`);
    this.value = value;
  }

  get entity(): string {
    return this.name;
  }

  set entity(name: string) {
    this.name = name;
  }
}

export class XmlEntityRef<Parent = DefaultParent> extends NamedReference<Parent> {
  protected override write(out: Serializer): undefined {
    out.reference(this.name);
  }
}
