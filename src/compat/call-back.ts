import { describe } from "../surface/utilities.js";

export type Callback<T, E = Error> = (error: E | null, result: T) => void;

/** Passes on the result or the error of the work, at once. What the callback throws goes to the caller. */
export function callBack<T, E>(callback: Callback<T, E> | undefined, work: () => T): void {
  if (typeof callback !== "function") {
    throw new TypeError(`The last argument must be a callback, not ${describe(callback)}`);
  }
  let result: T;
  try {
    result = work();
  } catch (error) {
    (callback as (error: unknown) => void)(error);
    return;
  }
  callback(null, result);
}
