import { printable } from "../surface/utilities.js";

/** Text as one argument of a command that a message suggests. */
export const shellWord = (text: string): string =>
  /^[\w./:@=+-]+$/.test(text) ? text : `'${printable(text).replaceAll("'", "'\\''")}'`;
