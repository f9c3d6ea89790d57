/** A comment, an instruction, a declaration, a reference to a parameter entity, or what lies between them. */
export const SUBSET_PIECE: RegExp =
  /<!--.*?-->|<\?.*?\?>|<[^"'>]*(?:(?:"[^"]*"|'[^']*')[^"'>]*)*>|%[^;]*;|[^<%]+/gs;
const ENTITY = /^<!ENTITY[ \t\r\n]+(%?)[ \t\r\n]*([^ \t\r\n]+)[ \t\r\n]+(?:["'](.*)["'])?/s;
const MENTION = /[&%][^&%;<]+(?=;)/g;

/**
 * The entities of a DOCTYPE. A piece of XML is checked against only those that it uses, since reading the whole
 * subset again for each piece would be quadratic.
 */
export class DeclaredEntities {
  /** The keys are `&name` and `%name`. An external entity has no `text`. */
  private readonly declared = new Map<string, { markup: string; text: string | undefined }>();
  /** After a parameter entity that is not read, declarations do not count (XML 1.0, section 5.1). */
  private skipsDeclarations = false;

  constructor(
    private readonly standalone: boolean,
    private mayDeclareMore: boolean,
  ) {}

  /** Takes declarations that the reader has accepted. */
  add(subset: string): void {
    const { declared, standalone } = this;
    const open = [subset.matchAll(SUBSET_PIECE)];
    while (open.length > 0 && !this.skipsDeclarations) {
      const markup = open[open.length - 1].next().value?.[0];
      if (markup === undefined) {
        open.pop();
      } else if (markup[0] === "%") {
        this.mayDeclareMore = true;
        const text = declared.get(markup.slice(0, -1))?.text;
        if (text !== undefined) open.push(text.matchAll(SUBSET_PIECE));
        else this.skipsDeclarations = !standalone;
      } else {
        const [, percent, name, literal] = ENTITY.exec(markup) ?? [];
        const key = (percent || "&") + name;
        if (!name || declared.has(key)) continue;
        const text = literal?.replace(/&#(\w+);/g, (_, code) => String.fromCodePoint(Number(`0${code}`)));
        // A standalone document cannot use what a parameter entity declares.
        declared.set(key, { markup: standalone && !percent && open.length > 1 ? "" : markup, text });
      }
    }
  }

  /** The smallest DOCTYPE under which `xml`, or the declarations in `more`, mean the same as under the whole one. */
  doctypeFor(xml: string, more = ""): string {
    const used = new Set((xml + more).match(MENTION));
    let subset = "";
    for (const key of used) {
      const entity = this.declared.get(key);
      subset += entity?.markup ?? "";
      for (const inner of entity?.text?.match(MENTION) ?? []) used.add(inner);
    }
    return `<!DOCTYPE a ${this.mayDeclareMore ? 'SYSTEM ""' : ""}[${subset}${more}]>`;
  }
}
