// Only a document's first warnings are passed on, but that must not hide that content was lost further on.
import { errorFrom, problemOf, type XmlError } from "../../surface/errors.js";
import type { Observer } from "../convert/call.js";
import { kindKey } from "./warning-groups.js";

type Hearing = Pick<Observer, "onWarning" | "onDone">;

/** When a document is done, it adds the first warning of each kind of loss that has not been passed on. */
export function withLateLosses(observer: Hearing): Hearing {
  const told = new Set<string>();
  return {
    onWarning(warning: XmlError, input: string) {
      const problem = problemOf(warning);
      if (problem.loses) told.add(kindKey(problem));
      observer.onWarning(warning, input);
    },
    onDone(outcome) {
      for (const { first } of outcome.summary?.groups ?? []) {
        if (first.loses && !told.has(kindKey(first))) observer.onWarning(errorFrom(first), outcome.path);
      }
      told.clear();
      observer.onDone(outcome);
    },
  };
}
