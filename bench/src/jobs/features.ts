// Jobs in which each contender does work of its own: one feature against another, or against a peer's way to it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withoutBaseline } from "../contenders/catalog.js";
import { feedBytes } from "../inputs/feed.js";
import { type Input, inputOf } from "../inputs/files.js";
import type { Kind } from "../inputs/generate.js";
import { inUtf8 } from "../inputs/recode.js";
import { runFeature } from "../processes.js";
import { formatBytes } from "../report/format.js";
import { summarize } from "../report/summarize.js";
import type { DOCUMENT_TRIALS } from "../worker/features/documents.js";
import type { PASSES } from "../worker/features/passes.js";
import { prepareBlock } from "./feed-block.js";
import { type Context, type Job, measureAll } from "./job.js";

export interface Entrant {
  trial: keyof typeof DOCUMENT_TRIALS;
  /** What it imports; xmltape's main entry by default. */
  imports?: string[];
  /** Makes its input from the document's text. Its speed still counts the bytes of the UTF-8. */
  encode?(xml: string): Buffer;
}

interface FeatureJob extends Pick<Job, "name" | "title"> {
  /** The first is the one that the others are compared with. */
  entrants: Record<string, Entrant>;
  inputs(context: Context): Input[];
  /** Gives each speed as a share of the first entrant's, in place of that one's lead. */
  asShares?: boolean;
}

/** Changes the text of each document, as for an encoding that lacks some of its characters. */
export function rewritten(inputs: Input[], rewrite: (xml: string) => string, { scratch }: Context): Input[] {
  return inputs.map(({ name, path }, index) => {
    const xml = inUtf8(rewrite(readFileSync(path, "utf8")));
    const copy = join(scratch, `rewritten-${index}.xml`);
    writeFileSync(copy, xml);
    return inputOf(name, copy, xml);
  });
}

export function featureJob({ entrants, inputs, asShares, ...job }: FeatureJob): Job {
  const contenders = Object.keys(entrants);
  return {
    ...job,
    contenders,
    async run(names, context) {
      const { milliseconds } = context.settings;
      const measurements = await measureAll(inputs(context), names, context, (given, name) => {
        const { trial, imports = ["xmltape"], encode } = entrants[withoutBaseline(name)] as Entrant;
        const input = encode ? { ...given, path: join(context.scratch, "encoded.xml") } : given;
        if (encode) writeFileSync(input.path, encode(readFileSync(given.path, "utf8")));
        return runFeature(name, imports, { trial, input, milliseconds }, context);
      });
      return summarize(measurements, contenders[0], "throughput", asShares);
    },
  };
}

interface PassJob extends Pick<Job, "name" | "title"> {
  pass: keyof typeof PASSES;
  imports?: string[];
  kind?: Kind;
  /** For a pass that does not read the feed. */
  describe?(blocks: number): { name: string; bytes: number };
}

export function passJob({ pass, imports = ["xmltape"], kind, describe, ...job }: PassJob): Job {
  return {
    ...job,
    large: true,
    contenders: ["xmltape"],
    async run(names, context) {
      const { block, blockPath, blocks } = prepareBlock(context, kind);
      const bytes = feedBytes({ block, blocks });
      const input = describe?.(blocks) ?? { name: `${formatBytes(bytes)} feed`, bytes };
      return summarize(
        await measureAll([input], names, context, (_, name) =>
          runFeature(name, imports, { pass, input: { blockPath, blocks } }, context),
        ),
      );
    },
  };
}
