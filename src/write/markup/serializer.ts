import { isBlank } from "../../characters.js";
import { usageError } from "../../errors/problem.js";
import { faultyOption, type Text, text } from "../../errors/text.js";
import { describe } from "../../options/validate.js";
import type { ErrorPath } from "../walkers/key-path.js";
import { Checker, type CheckerOptions } from "./checker.js";
import { Guard } from "./guard.js";
import { Indenter } from "./indenter.js";
import { Prefixes, type PrefixPolicy } from "./prefixes.js";
import { type Declaration, type Doctype, declarationMarkup, declarationProblem } from "./prolog.js";
import { cdataMarkup, commentMarkup, instructionMarkup } from "./sections.js";
import { type CompiledStyle, compileStyle, defaultStyle, type Style } from "./style.js";
import { type ElementTag, TagState } from "./tags.js";

export interface SerializerOptions extends CheckerOptions {
  /** One level of indentation. Default none. */
  indent?: string;
  /** Goes before each indented line. Default LF when there is an indent, otherwise none. */
  newline?: string;
  /** Allows any number of elements, and text, at the top level. */
  fragment?: boolean;
  /** For a serializer that is given no style. */
  empty?: Style["empty"];
  /**
   * Turns on the tracking of namespace prefixes. The caller must then call `prefixes.check` after each tag's
   * attributes.
   */
  prefixes?: PrefixPolicy;
}

/** A piece of an attribute value: text, or the name in a reference, such as `amp`, `#233` or `#xE9`. */
export type ValuePart = string | { reference: string };

/**
 * The one place where XML is made. Call it in document order: `open`, any `attribute`s, content, `close`; then
 * `finish` returns the text, or `take` returns what there is so far. Pass plain, unescaped strings. Whatever
 * would not be well-formed throws an `XmlError`, after which the serializer must not be used again.
 *
 *     const out = new Serializer(STYLE, { indent: "  " });
 *     out.open("a"); out.attribute("k", "v"); out.text("x < y"); out.close();
 *     out.finish(); // <a k="v">x &lt; y</a>
 *
 * Indentation needs no look-ahead from the caller: an element that turns out to have text loses all the breaks
 * inside it. For any other layout, set no indent and write the blanks with `text`.
 */
export class Serializer {
  /** Names the current value in errors. By default this is the open elements, as in `/a/b/@k`. */
  locate: ((attribute?: string) => ErrorPath | string) | undefined = undefined;
  /** The number of open elements. */
  depth = 0;

  readonly guard: Guard;
  readonly checker: Checker;
  readonly prefixes: Prefixes | undefined;

  private readonly style: CompiledStyle;
  private readonly indenter: Indenter | undefined;
  private readonly openTags: ElementTag[] = [];
  private output = "";
  private state = TagState.Content;
  private tagNumber = 0;
  private readonly attributeNames: string[] = [];
  private attributeCount = 0;
  private hasRoot = false;
  private hasTopLevel = false;
  /**
   * The last two characters of the output, if that ends in text. A style that does not escape `>` needs them to avoid
   * writing `]]>`.
   */
  private textTail = "";

  constructor(
    style?: Style,
    private readonly options: SerializerOptions = {},
  ) {
    this.style = compileStyle(style ?? defaultStyle(options.empty, options.illegal === "keep"));
    this.guard = new Guard(options, (attribute) => this.locate?.(attribute) ?? this.elementPath(attribute));
    this.checker = new Checker(options, this.guard);
    this.prefixes = options.prefixes && new Prefixes(options.prefixes, this.guard, this.checker);
    const { indent = "", newline = indent === "" ? "" : "\n" } = options;
    const spacing = newline + indent;
    if (spacing !== "" && !isBlank(spacing)) {
      throw usageError(
        text`${faultyOption("indent")} and line breaks must be blank in XML, not ${describe(spacing)}`,
      );
    }
    this.indenter = spacing === "" ? undefined : new Indenter(newline, indent, this.style.loose);
  }

  open(name: string): void {
    const { tags } = this.style;
    const tag = tags.element(name) ?? this.guard.refuseName("an element", name);
    if (this.depth === 0) this.startRoot(name);
    if (this.indenter) this.startNode();
    tags.trim();
    this.output += tag.start[this.state];
    this.state = TagState.AfterName;
    this.openTags[this.depth++] = tag;
    this.tagNumber = ++tags.startTagCount;
    this.attributeCount = 0;
    this.indenter?.opened(this.depth);
    this.prefixes?.element(name);
  }

  /**
   * A shortcut for the commonest element, which has text and nothing else. Returns false, having written
   * nothing, when it does not apply; `open`, `text` and `close` then do the work, or say what is wrong.
   */
  tryTextElement(name: string, text: string): boolean {
    const { style } = this;
    if (text === "" || this.depth === 0 || this.indenter || !style.text.escapesGreaterThan) return false;
    if (this.prefixes && name.includes(":")) return false;
    const tag = style.tags.element(name);
    const escaped = style.text.escape(text);
    if (tag === undefined || escaped === undefined) return false;
    this.output = this.output + tag.bareStart[this.state] + escaped + tag.end;
    this.state = TagState.Content;
    this.textTail = "";
    return true;
  }

  attribute(name: string, value: string): void {
    this.startAttribute(name);
    this.output += this.style.attribute.escape(value) ?? this.repairValue(name, value);
    if (this.indenter && name === "xml:space" && value === "preserve") this.keepFlat();
    this.prefixes?.attribute(name, value, this.depth);
  }

  /** An attribute whose value holds references. */
  attributeParts(name: string, parts: readonly ValuePart[]): void {
    if (parts.every((part) => typeof part === "string")) {
      this.attribute(name, parts.join(""));
      return;
    }
    this.startAttribute(name);
    for (const part of parts) {
      this.output +=
        typeof part === "string"
          ? this.repairValue(name, part)
          : this.checker.referenceMarkup(part.reference, name);
    }
  }

  /** `pair` chooses between `<a></a>` and `<a/>` for an empty element; by default the style does. */
  close(pair: boolean = this.style.pairsEmpty): void {
    if (this.depth === 0) this.fail("misplaced-node", "There is no open element to close");
    const { indenter, state } = this;
    if (state === TagState.Content) {
      if (indenter) this.output = indenter.beforeEndTag(this.depth, this.output);
      this.output += this.openTags[this.depth - 1].end;
    } else {
      this.output += pair
        ? this.style.startTagEnds[state] + this.openTags[this.depth - 1].end
        : this.style.emptyTagEnds[state];
      this.state = TagState.Content;
    }
    indenter?.closed(this.depth);
    this.textTail = "";
    this.depth--;
    this.prefixes?.leave(this.depth);
  }

  /** The empty string is nothing. Outside the root, blanks are written as they are. */
  text(value: string): void {
    if (value === "") return;
    if (this.depth === 0 && isBlank(value)) {
      this.hasTopLevel = true;
      if (this.indenter) this.output = this.indenter.beforeText(0, this.output);
      this.output += value;
      return;
    }
    const escaper = this.style.text;
    this.startText("Text");
    const escaped = escaper.escape(value) ?? (escaper.escape(this.guard.legal(value)) as string);
    this.output += escaper.escapesGreaterThan ? escaped : this.breakCdataEnds(escaped);
  }

  cdata(value: string): void {
    this.startText("CDATA");
    this.markup(cdataMarkup(value, this.guard, this.style));
  }

  comment(value: string): void {
    this.startNode();
    this.markup(commentMarkup(value, this.guard, this.style));
  }

  /** `spaced` writes the space after the target even when the value is empty. */
  instruction(target: string, value: string, spaced = false): void {
    const markup = instructionMarkup(target, value, spaced, this.guard, this.style);
    this.startNode();
    this.markup(markup);
  }

  /** `&name;`, where the name is an entity's, or a character's number such as `#233` or `#xE9`. */
  reference(name: string): void {
    this.startText("A reference");
    this.markup(this.checker.referenceMarkup(name));
  }

  /** Element content that is already XML. It is checked, and written unchanged. */
  raw(xml: string): void {
    if (xml === "") return;
    const content = this.checker.rawMarkup(xml);
    this.prefixes?.checkRaw(content);
    this.startText("Raw content");
    // A string that starts with "]>" or ">" could complete a "]]" that is already written.
    const guarded = content.replace(/^\]?>/, (start) =>
      this.textTail ? `${start.slice(0, -1)}&gt;` : start,
    );
    this.output += guarded;
    this.textTail = (this.textTail + guarded).slice(-2);
  }

  /** The encoding is written as given: the caller answers for the bytes. */
  declaration(declaration: Declaration): void {
    if (this.hasTopLevel) this.fail("misplaced-node", "The XML declaration must come first");
    const problem = declarationProblem(declaration);
    if (problem) this.fail("invalid-declaration", problem);
    this.guard.prolog = declarationMarkup(declaration, this.style.quote);
    this.checker.standalone = declaration.standalone === true;
    this.startNode();
    this.markup(this.guard.prolog);
  }

  doctype(doctype: Doctype): void {
    if (this.hasRoot || this.checker.entities) {
      this.fail("misplaced-node", "A document can have one DOCTYPE, before its root element");
    }
    const markup = this.checker.doctypeMarkup(doctype, this.style.quote);
    this.startNode();
    this.markup(markup);
  }

  /** What goes before the open element's next child. */
  get lineBreak(): string {
    return this.indenter?.breakAt(this.depth) ?? "";
  }

  /** Makes way for a child of the open element that the caller writes itself, after `take` and `lineBreak`. */
  noteElement(): void {
    this.endStartTag();
    this.indenter?.opened(this.depth + 1);
  }

  /** Leaves the open element without indentation, as text in it would. */
  keepFlat(): void {
    if (this.indenter) this.output = this.indenter.beforeText(this.depth, this.output);
  }

  /** Writes the `>` of the start tag now, for a stream that sends it before there is any content. */
  endStartTag(): void {
    if (this.state === TagState.Content) return;
    this.output += this.style.startTagEnds[this.state];
    this.state = TagState.Content;
    this.textTail = "";
  }

  /** The output since the last call. Line breaks in it can no longer be taken back. */
  take(): string {
    const text = this.indenter ? this.indenter.take(this.depth) + this.output : this.output;
    this.output = "";
    return text;
  }

  /** Closes whatever is open, and returns the rest of the output. */
  finish(): string {
    while (this.depth > 0) this.close();
    if (!this.hasRoot && !this.options.fragment) this.fail("missing-root", "There is no root element");
    return this.take();
  }

  /** Throws an `XmlError` about the current value, or about one of its attributes. */
  fail(code: string, problem: Text | string, attribute?: string, detail?: string): never {
    this.guard.fail(code, problem, attribute, detail);
  }

  private elementPath(attribute: string | undefined): string {
    const names = this.openTags.slice(0, this.depth).map((tag) => `/${tag.name}`);
    return names.join("") + (attribute === undefined ? "" : `/@${attribute}`);
  }

  private startRoot(name: string): void {
    if (this.hasRoot && !this.options.fragment) {
      this.fail(
        "multiple-roots",
        text`<${name}> would be a second root element; ${faultyOption("root")} puts one around both`,
      );
    }
    this.hasRoot = this.hasTopLevel = true;
  }

  private startNode(): void {
    this.hasTopLevel = true;
    this.endStartTag();
    if (this.indenter) this.output = this.indenter.beforeNode(this.depth, this.output);
  }

  private startText(kind: string): void {
    if (this.depth === 0) {
      if (!this.options.fragment)
        this.fail("misplaced-node", `${kind} cannot stand outside the root element`);
      this.hasTopLevel = true;
    }
    this.endStartTag();
    if (this.indenter) this.output = this.indenter.beforeText(this.depth, this.output);
  }

  private startAttribute(name: string): void {
    const tag = this.style.tags.attribute(name) ?? this.guard.refuseName("an attribute", name, name);
    if (this.state === TagState.Content)
      this.fail("misplaced-node", "Attributes must come before content", name);
    // `lastUse` rules out a duplicate at once for most attributes. It cannot prove one, because serializers share the
    // cache, so the list is searched then.
    if (tag.lastUse >= this.tagNumber && this.attributeNames.slice(0, this.attributeCount).includes(name)) {
      this.fail("duplicate-attribute", `The attribute "${name}" is given twice`, name);
    }
    tag.lastUse = this.style.tags.startTagCount;
    this.attributeNames[this.attributeCount++] = name;
    this.output += tag.start[this.state];
    this.state = TagState.AfterValue;
  }

  private markup(text: string): void {
    this.output += text;
    this.textTail = "";
  }

  private breakCdataEnds(escaped: string): string {
    const joined = (this.textTail + escaped).replaceAll("]]>", "]]&gt;");
    const text = joined.slice(this.textTail.length);
    this.textTail = joined.slice(-2);
    return text;
  }

  private repairValue(name: string, value: string): string {
    return this.style.attribute.escape(this.guard.legal(value, name)) as string;
  }
}
