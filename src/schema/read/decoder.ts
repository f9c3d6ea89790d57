// Turns events into values, following the schema. It keeps a stack of its own, and can stop after any event.
import { errorFrom, type XmlError } from "../../surface/errors.js";
import { EventKind } from "../../surface/events.js";
import type { TagReader } from "../../surface/tag-reader.js";
import type { ElementDeclaration } from "../format.js";
import { MISMATCH, shown, tooMany, undeclared } from "../model/mismatches.js";
import type { Move, SchemaPlan, TypePlan } from "../model/plan.js";
import { Bindings, CHILDREN, expandedName, localOf, prefixOf, XML } from "../names.js";
import { applyAttributes, Tag } from "./attributes.js";
import { type Entries, Frame, Mismatch } from "./frame.js";
import { KeptElement } from "./kept.js";
import { findMove, refusalOf } from "./moves.js";
import { besideValue, finishValue, startList, store, takeText } from "./values.js";

/** What stands around the elements that are decoded: nothing for a document, and the envelope for records. */
export interface Surroundings {
  /** Gives the element's declaration if it is to be decoded. Otherwise `leave` follows at its end. */
  enter(name: string, tag: Tag, scope: ReadonlyMap<string, string>): ElementDeclaration | undefined;
  leave(): void;
  /** Is called at each Text event outside the elements that are decoded. */
  text?(): void;
  /** Takes the value of an element for which `enter` gave a declaration, and the attributes that it cannot hold. */
  take(value: unknown, beside: Entries | undefined, frame: Frame): void;
}

/** Thrown where indentation is content, or prefixes need checks, and the reader is not a careful one. */
export class CareNeeded {}

export class Decoder {
  neededCare = false;
  private readonly frames: Frame[] = [];
  /** The number of open elements, decoded or not. */
  private depth = 0;
  /** The innermost open element, if it is being decoded. */
  private top: Frame | undefined = undefined;
  /** The depth of the outermost element that is being decoded. */
  private base = 0;
  private kept: KeptElement | undefined = undefined;
  private readonly bindings = new Bindings();
  private readonly scope = this.bindings.uris;
  private readonly tag = new Tag();

  constructor(
    private readonly plan: SchemaPlan,
    private readonly surroundings: Surroundings,
    /** The reader checks the use of prefixes, and keeps indentation if the schema has a use for it. */
    private readonly isCareful: boolean,
  ) {}

  /** Reads the events of one step. An error has a line only if the reader gives positions. */
  read(events: TagReader): void {
    try {
      if (!this.kept || this.readKept(events)) this.readEvents(events);
    } catch (error) {
      throw error instanceof Mismatch ? this.errorAt(events, error) : error;
    }
  }

  /** After an error, forgets all but this many of the open elements, none of which is being decoded. */
  leaveTo(depth: number): void {
    this.bindings.leave(depth + 1);
    this.depth = depth;
    this.top = this.kept = undefined;
  }

  private readEvents(events: TagReader): void {
    for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
      const { top } = this;
      if (kind === EventKind.Open) {
        this.open(events, top);
        if (this.kept && !this.readKept(events)) return;
      } else if (kind === EventKind.Close) {
        this.close(top);
      } else if (!top) {
        this.surroundings.text?.();
      } else if (top.type.hasText || top.text !== "" || !isBlankAt(events)) {
        // Text where there may be none is refused at the end tag, which has a position.
        top.text += events.value;
      }
    }
  }

  private needCare(): void {
    if (!this.isCareful) throw new CareNeeded();
    this.neededCare = true;
  }

  private readonly declare = (prefix: string, uri: string): void => {
    if (!isPlainBinding(prefix, uri)) this.needCare();
    // The schema's own copy of a URI compares by its address.
    const { namespaces, schema } = this.plan;
    const index = namespaces.get(uri);
    this.bindings.declare(prefix, index === undefined ? uri : schema.namespaces[index][0], this.depth);
  };

  private open(events: TagReader, parent: Frame | undefined): void {
    const { tag, scope } = this;
    const { name } = events;
    if (this.depth === this.frames.length) this.frames.push(new Frame());
    const frame = this.frames[this.depth++];
    frame.name = name;
    if (events.attributeCount > 0) tag.read(events, this.declare);
    else tag.count = 0;
    if (tag.count > 0 && tag.hasPrefixes && !tag.hasPlainNames(scope)) this.needCare();

    let element: ElementDeclaration | undefined;
    let type: TypePlan;
    if (parent) {
      const move = this.follow(parent, name);
      element = move.element;
      if (!element) {
        this.keep(events, move);
        return;
      }
      type = move.type as TypePlan;
    } else {
      element = this.surroundings.enter(name, tag, scope);
      if (!element) {
        events.skipAttributes();
        return;
      }
      type = this.plan.type(element.type);
      this.base = this.depth;
    }

    frame.element = element;
    frame.type = type;
    frame.object = frame.child = frame.list = frame.plainCodec = frame.hints = undefined;
    frame.text = "";
    frame.isNil = false;
    if (tag.count > 0 || type.needsAttributes) applyAttributes(this.plan, frame, tag, scope);
    frame.state = frame.type.start;
    this.top = frame;
    events.skipAttributes();
  }

  /** Moves the parent on by a child of this name, and readies the place of its value. */
  private follow(parent: Frame, name: string): Move {
    const { state } = parent;
    let move = state.lastName === name ? state.lastMove : state.readMoves.get(name);
    if (move?.checkedAt !== this.bindings.version) move = this.checkedMove(parent, name, move);
    const { child } = move;
    if (parent.isNil) throw new Mismatch(`<${shown(parent.name)}> is nil, and must be empty`);
    if (child.isListed) {
      if (!parent.child?.isListed) startList(parent, CHILDREN);
      if (parent.type.hasText && parent.text !== "") takeText(parent);
    } else if (child.isArray) {
      if (parent.child !== child) startList(parent, child.key);
      else if (parent.list?.length === child.limit)
        throw new Mismatch(tooMany(parent.name, name, child.limit));
    }
    parent.child = child;
    parent.state = move.state;
    return move;
  }

  private checkedMove(parent: Frame, name: string, known: Move | undefined): Move {
    const move =
      known && this.scope.get(known.prefix) === known.uri
        ? known
        : (findMove(this.plan, parent, name, this.scope) ?? this.refuseChild(parent, name));
    if (parent.type.hasText || !move.element) this.needCare();

    move.checkedAt = this.bindings.version;
    return move;
  }

  private refuseChild(parent: Frame, name: string): never {
    const { what, lacks } = refusalOf(this.plan, parent, name, this.scope);
    if (lacks) this.depth--;
    throw new Mismatch(what);
  }

  private keep(events: TagReader, { state, uri }: Move): void {
    const { name } = events;
    const isDeclared = this.plan.globals.byName.has(expandedName(uri, localOf(name)));
    if (state.leaf?.wildcard?.strict && !isDeclared && this.tag.instance("type", this.scope) === undefined) {
      throw new Mismatch(undeclared(name, this.scope.get(prefixOf(name)) ?? ""));
    }
    this.kept = new KeptElement(events, this.scope);
  }

  /** Returns false if the step ends inside the element. */
  private readKept(events: TagReader): boolean {
    const kept = this.kept as KeptElement;
    if (!kept.read(events)) return false;
    this.kept = undefined;
    this.bindings.leave(this.depth--);
    store(this.top as Frame, kept.element);
    return true;
  }

  private close(frame: Frame | undefined): void {
    if (!frame) {
      this.bindings.leave(this.depth--);
      this.surroundings.leave();
      return;
    }
    const value = finishValue(this.plan, frame, this.scope);
    const beside =
      frame.hints || (frame.object && frame.object !== value) ? besideValue(frame, value) : undefined;
    const parent = this.depth === this.base ? undefined : this.frames[this.depth - 2];
    if (parent) store(parent, value, beside);
    else this.surroundings.take(value, beside, frame);
    this.bindings.leave(this.depth--);
    this.top = parent;
  }

  private errorAt(events: TagReader, { what, attribute, advice }: Mismatch): XmlError {
    const names = this.frames.slice(0, this.depth).map(({ name }) => `/${name}`);
    const path = names.join("") + (attribute === undefined ? "" : `/@${attribute}`);
    const point = events.position?.start;
    return errorFrom({
      code: MISMATCH,
      what: [`${what}, at ${shortPath(path)}`],
      advice,
      path,
      point,
      shows: "point",
    });
  }
}

/** The rules of namespaces have nothing to say against it. */
const isPlainBinding = (prefix: string, uri: string): boolean =>
  (uri !== "" || prefix === "") && !/^xml|:/.test(prefix) && uri !== XML && !uri.endsWith("/2000/xmlns/");

const shortPath = (path: string): string => (path.length > 200 ? `…${path.slice(-200)}` : path);

function isBlankAt(events: TagReader): boolean {
  const { valueHolder, valueEnd } = events;
  for (let at = events.valueStart; at < valueEnd; at++) if (valueHolder.charCodeAt(at) > 32) return false;
  return true;
}
