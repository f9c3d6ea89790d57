import type { Serializer } from "../markup/serializer.js";
import type { WritePlan } from "../plan.js";
import { PathMatcher } from "./matcher.js";
import { type Entries, toText } from "./values.js";

export const enum TextForm {
  Escaped,
  Cdata,
  Raw,
}

/** Follows the paths of `raw`, `cdata` and `wrap` through a compact value. */
export class CompactPaths {
  /** How the paths say that the text of the element that was entered last is written. */
  form: TextForm = TextForm.Escaped;
  /** The name that `wrap` gives to the items of that element. */
  itemName: string | undefined = undefined;
  private readonly raw: PathMatcher<true> | undefined;
  private readonly cdata: PathMatcher<true> | undefined;
  private readonly wrap: PathMatcher<string> | undefined;

  constructor(
    private readonly out: Serializer,
    { raw, cdata, wrap }: WritePlan,
  ) {
    this.raw = raw && new PathMatcher(raw);
    this.cdata = cdata && new PathMatcher(cdata);
    this.wrap = wrap && new PathMatcher(wrap);
  }

  /** The name of the items of an array under this name, if it is wrapped. */
  itemNameOf(name: string): string | undefined {
    return this.wrap?.peek(name);
  }

  /**
   * Goes into an element. A predicate in a path finds its attributes among the entries whose keys start with `prefix`.
   */
  enter(name: string, entries: Entries | undefined, prefix: string): TextForm {
    const lookup = (attribute: string): string | undefined => {
      const key = prefix + attribute;
      return entries && Object.hasOwn(entries, key) ? toText(entries[key], this.out, attribute) : undefined;
    };
    this.itemName = this.wrap?.enter(name, lookup);
    const isCdata = this.cdata?.enter(name, lookup);
    this.form = this.raw?.enter(name, lookup) ? TextForm.Raw : isCdata ? TextForm.Cdata : TextForm.Escaped;
    return this.form;
  }

  leave(): void {
    this.raw?.leave();
    this.cdata?.leave();
    this.wrap?.leave();
  }
}
