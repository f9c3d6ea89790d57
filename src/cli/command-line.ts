// The command lines that messages suggest. The playground shows them too, so this file uses nothing of Node's.
import { shellWord } from "../node/shell-word.js";
import type { Terms } from "../surface/errors.js";

export const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

/** Words an option in a message as its flag. */
export const commandTerms: Terms = (mention, startsSentence) => {
  if ("command" in mention) return mention.command;
  if ("faultyOption" in mention) {
    const name = mention.faultyOption;
    if (/^\w+$/.test(name)) return flagOf(name);
    const parent = /^(\w+)\./.exec(name)?.[1];
    return `${startsSentence ? "O" : "o"}ption "${name}"${parent ? ` (${flagOf(parent)})` : ""}`;
  }
  const { option, value } = mention;
  const [name, key] = option.split(".");
  if (key !== undefined) return `\`${flagOf(name)} ${key}=${value ?? (name === "limits" ? "N" : "…")}\``;
  if (value === false) return `\`${flagOf(`no-${name}`)}\``;
  return `\`${flagOf(name)}${typeof value === "string" ? ` ${value}` : ""}\``;
};

/** The arguments that set these options. */
export function flagsFor(options: object): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (typeof value === "boolean" || name === "declaration") return value ? [flagOf(name)] : [];
    return [flagOf(name), typeof value === "object" ? JSON.stringify(value) : String(value)];
  });
}

/** The command line that gives these inputs and flags to xmltape. */
export function commandLine(inputs: readonly string[], flags: readonly string[]): string {
  const paths = inputs.map((input) => (/^-./.test(input) ? `./${input}` : input));
  return ["xmltape", ...paths, ...flags].map(shellWord).join(" ");
}
