// A box of JSON that follows inference until the user edits it, and never loses an edit after that.
import { button, byId } from "./dom.js";
import { message, type Place, placeButton, show } from "./messages.js";

/** Chromium and Firefox both name the line and the column, except where the text ends too early. */
function placeIn({ message }: Error): Place | undefined {
  const [, line, column] = /line (\d+) column (\d+)[^"]*$/.exec(message) ?? [];
  return line ? { line: Number(line), column: Number(column) } : undefined;
}

export class Editor {
  readonly box: HTMLTextAreaElement;
  /** Undefined while the box shows what was inferred. */
  edits: string | undefined;
  private inferred = "";
  /** Earlier edits that can be brought back, the latest last. */
  private readonly setAside: string[] = [];

  /** `name` is the box's id, and what messages call its content. `onChange` is for the buttons below it. */
  constructor(
    private readonly name: "fields" | "tables",
    private readonly onChange: () => void,
  ) {
    this.box = byId(name);
  }

  noteTyping(): void {
    this.edits = this.box.value === this.inferred ? undefined : this.box.value;
  }

  /** Shows the text, unless there are edits. */
  propose(inferred: string): void {
    this.inferred = inferred;
    const text = this.edits ?? inferred;
    // Setting the value would end the browser's own undo.
    if (this.box.value !== text) this.box.value = text;
    this.showChoices();
  }

  restore(edits: string | undefined): void {
    this.edits = edits;
    this.box.value = edits ?? this.inferred;
  }

  /** Scrolls to the line that declares this key at the top level, if the box still has it in its usual place. */
  scrollToKey(key: string): void {
    const line = this.box.value.split("\n").findIndex((text) => text.startsWith(`  ${JSON.stringify(key)}:`));
    const { lineHeight, paddingTop } = getComputedStyle(this.box);
    if (line >= 0) this.box.scrollTop = line * Number.parseFloat(lineHeight) + Number.parseFloat(paddingTop);
  }

  /** Goes back to what is inferred. The edits can be brought back. */
  putAside(): void {
    if (this.edits !== undefined && !this.setAside.includes(this.edits)) this.setAside.push(this.edits);
    this.edits = undefined;
  }

  /** Shows the error, and gives undefined, if the text is not JSON. */
  parse(): unknown {
    try {
      return JSON.parse(this.box.value);
    } catch (error) {
      const place = placeIn(error as Error);
      const text = `The ${this.name} are not valid JSON: ${(error as Error).message}`;
      show("options-error", message("error", text, ...(place ? [placeButton(this.box, place)] : [])));
      return undefined;
    }
  }

  private bringBack(): void {
    const earlier = this.setAside.pop();
    if (this.edits !== undefined && this.edits !== earlier) this.setAside.unshift(this.edits);
    this.edits = earlier;
  }

  private showChoices(): void {
    const choice = (label: string, act: () => void): HTMLElement =>
      button(label, () => {
        act();
        this.onChange();
        this.box.focus();
      });
    const isEdited = this.edits !== undefined;
    const choices = [
      ...(isEdited ? [choice(`Use the inferred ${this.name}`, () => this.putAside())] : []),
      ...(this.setAside.length > 0 ? [choice("Bring back my edits", () => this.bringBack())] : []),
    ];
    const text = isEdited ? "Your edits are in use." : `These ${this.name} are inferred.`;
    show("edits", ...(choices.length > 0 ? [message("notice", text, ...choices)] : []));
  }
}
