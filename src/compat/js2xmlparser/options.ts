import type { IStringOptions } from "../xmlcreate/format.js";

export interface IDeclarationOptions {
  include?: boolean;
  encoding?: string;
  standalone?: string;
  version?: string;
}

export interface IDtdOptions {
  include?: boolean;
  name?: string;
  sysId?: string;
  pubId?: string;
}

export type IFormatOptions = IStringOptions;

// biome-ignore lint/suspicious/noExplicitAny: handlers written for the original's types rely on it
type Handled = any;

/** By `Object.prototype.toString` tag, or `"*"`: replaces a value. `Absent.instance` leaves it out. */
export type ITypeHandlers = Record<string, (value: Handled) => unknown>;

/** By key, or `"*"`: the name of an array's items inside one element, or `null` to repeat the key. */
export type IWrapHandlers = Record<string, (key: string, value: Handled) => string | null>;

export interface IOptions {
  aliasString?: string;
  attributeString?: string;
  cdataInvalidChars?: boolean;
  cdataKeys?: string[];
  declaration?: IDeclarationOptions;
  dtd?: IDtdOptions;
  format?: IFormatOptions;
  replaceInvalidChars?: boolean;
  typeHandlers?: ITypeHandlers;
  useSelfClosingTagIfEmpty?: boolean;
  /** Has no effect: output is always checked. */
  validation?: boolean;
  valueString?: string;
  wrapHandlers?: IWrapHandlers;
}
