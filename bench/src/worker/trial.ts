import { type Adapter, ability, convertToJson, decode, encode, readBytes } from "../contenders/adapter.js";
import type { Input } from "../inputs/files.js";
import { findDifference } from "../verify/digest.js";
import { type EventSink, type Tree, treeFromEvents } from "../verify/tree.js";
import type { Work } from "./task.js";

export interface Trial<Result = unknown> {
  /** The timed work. */
  run(): Result;
  /** Says what is wrong with a result of `run`, if anything. */
  verify(result: Result): string | undefined | Promise<string | undefined>;
}

function eventTrial(adapter: Adapter, xml: Uint8Array, { expected }: Input): Trial {
  const events = ability(adapter, "events");
  // Holding on to what arrives keeps the optimiser from skipping the making of it.
  const last = { name: "", attributes: {}, text: "", depth: 0 };
  const sink: EventSink = {
    open(name, attributes) {
      last.name = name;
      last.attributes = attributes;
      last.depth++;
    },
    text(value) {
      last.text = value;
    },
    close() {
      last.depth--;
    },
  };
  return {
    run: () => events(xml, sink),
    verify: () =>
      findDifference(() => treeFromEvents((builder) => events(xml, builder)), expected, "document"),
  };
}

function checkTrial(adapter: Adapter, xml: Uint8Array): Trial {
  const check = ability(adapter, "check");
  return {
    run: () => check(xml),
    // There is no value to compare, so see that it reads to the very end.
    verify() {
      try {
        check(Buffer.concat([xml, encode("<second-root/>")]));
        return "accepts the document with a second root after it";
      } catch {
        return undefined;
      }
    },
  };
}

export function trialOf(adapter: Adapter, work: Work, xml: Uint8Array, input: Input): Trial {
  if (!("model" in work))
    return work.action === "events" ? eventTrial(adapter, xml, input) : checkTrial(adapter, xml);
  const model = ability(adapter, work.model);
  const compare = (read: () => Tree): string | undefined =>
    findDifference(read, input.expected, work.model === "ordered" ? "document" : "by-name");
  const verifyValue = (value: unknown): string | undefined => compare(() => model.toTree(value));
  switch (work.action) {
    case "json":
      return {
        run: () => convertToJson(model, xml),
        verify: (json: Uint8Array) => compare(() => model.toTree(JSON.parse(decode(json)))),
      };
    case "parse":
      return { run: () => readBytes(model, xml), verify: verifyValue };
    case "parse-string": {
      const text = decode(xml);
      return { run: () => model.fromString(text), verify: verifyValue };
    }
    case "write": {
      const { toXml } = model;
      if (!toXml) throw new Error("the adapter cannot write");
      const value = readBytes(model, xml);
      return {
        run: () => flattened(toXml(value)),
        async verify(written: string) {
          const { referenceTree } = await import("../verify/reference.js");
          return compare(() => referenceTree(encode(written)));
        },
      };
    }
  }
}

/** V8 joins the pieces of a concatenated string at its first use; a writer's time has to include that. */
function flattened(text: string): string {
  if (text.indexOf("<") < 0) throw new Error("no XML was written");
  return text;
}
