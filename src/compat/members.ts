import { setKey } from "../surface/utilities.js";

/** Stores a value under a name; from the second time on, the name holds an array. */
export function addMember(target: Record<string, unknown>, name: string, value: unknown): void {
  if (!Object.hasOwn(target, name)) setKey(target, name, value);
  else if (Array.isArray(target[name])) target[name].push(value);
  else setKey(target, name, [target[name], value]);
}
