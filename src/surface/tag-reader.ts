// Events for the leaves that may find fault with a start tag. It is no package export.
import { Flag, Layout } from "../../assembly/shared/tape.js";
import type { Options } from "../options/types.js";
import type { Step, Test } from "../path/parse.js";
import { type Config, eventsConfig, recordsConfig, type WantedEvents } from "../read/config/config.js";
import { EventReader } from "../shapes/event-reader.js";

export { checkOptionNames } from "../options/validate.js";

export interface WantedTags extends WantedEvents {
  /**
   * The path of records, in which a step without a prefix is a local name. The events around them still come. A
   * unit is an outermost element that may be a record, and is what `onReject` takes.
   */
  select?: string;
}

/** Reads the attributes of an Open event without leaving it, so that its position is still at hand afterwards. */
export class TagReader extends EventReader {
  constructor(readonly config: Config) {
    super(config);
    if (config.selectsRecords) this.reader.scanner.wasm.keepAllEvents();
  }

  attributeName(index: number): string {
    const { names, words } = this.tape;
    return names[words[this.mark + (index + 1) * Layout.EventWords + 1]];
  }

  attributeValue(index: number): string {
    return this.valueAt(this.mark + (index + 1) * Layout.EventWords);
  }

  get opensUnit(): boolean {
    return this.has(Flag.Record);
  }

  get opensRecord(): boolean {
    return this.has(this.config.tables ? Flag.Passed : Flag.Record);
  }

  /** With `onReject`, a Text event follows each unit, and holds it as it was written; nothing if it is from an entity. */
  get isUnitText(): boolean {
    return this.has(Flag.Raw);
  }

  /** How many units the scanner has rejected. The next step follows on none of their events. */
  get rejected(): number {
    return this.reader.rejected;
  }

  private has(flag: Flag): boolean {
    return (this.tape.words[this.mark] & flag) !== 0;
  }
}

function takeAnyPrefix(steps: readonly Step[]): void {
  const visit = (test: Test | undefined): void => {
    if (test && "operands" in test) test.operands.forEach(visit);
    else if (test) takeAnyPrefix(test.path);
  };
  for (const step of steps) {
    if (!step.attribute && !/[:*]|^\./.test(step.name)) step.name = `*:${step.name}`;
    visit(step.test);
    visit(step.laterTest);
  }
}

export function tagsConfig(options: Options | undefined, wanted: WantedTags): Config {
  const config = eventsConfig(options, wanted);
  if (!("select" in wanted)) return config;
  const { mode, multipleRoots } = options ?? {};
  const { rules, tables, flags } = recordsConfig(wanted.select as string, { mode, multipleRoots });
  // The table of tests has the same steps as the rules.
  for (const { steps } of rules) takeAnyPrefix(steps);
  return { ...config, rules, tables, flags: config.flags | flags, selectsRecords: true };
}

export const openTagReader = (options: Options | undefined, wanted: WantedTags): TagReader =>
  new TagReader(tagsConfig(options, wanted));
