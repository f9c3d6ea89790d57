import { ANY_TYPE, type ElementDeclaration } from "../format.js";
import { inNamespace, nearMiss, shown } from "../model/mismatches.js";
import type { SchemaPlan, TypePlan } from "../model/plan.js";
import { expandedName, localOf, prefixOf } from "../names.js";
import { namedType, type Tag } from "./attributes.js";
import { Mismatch } from "./frame.js";

type Scope = ReadonlyMap<string, string>;

/** The elements around records. It checks nothing, and follows the schema only to know the records' declarations. */
export class Envelope {
  /** The type of each open element, where the schema knows it. */
  private readonly types: (TypePlan | undefined)[] = [];

  constructor(private readonly plan: SchemaPlan) {}

  get depth(): number {
    return this.types.length;
  }

  enter(name: string, tag: Tag, scope: Scope): void {
    const given = tag.instance("type", scope);
    const element = this.declarationOf(scope.get(prefixOf(name)) ?? "", localOf(name));
    const type = given === undefined ? element?.type : namedType(this.plan, given, scope);
    this.types.push(type === undefined ? undefined : this.plan.type(type));
  }

  leaveTo(depth: number): void {
    this.types.length = depth;
  }

  recordDeclaration(name: string, tag: Tag, scope: Scope): ElementDeclaration {
    const uri = scope.get(prefixOf(name)) ?? "";
    const element = this.declarationOf(uri, localOf(name));
    return element ?? this.strayDeclaration(name, uri, tag.instance("type", scope) !== undefined);
  }

  private declarationOf(uri: string, local: string): ElementDeclaration | undefined {
    const name = expandedName(uri, local);
    return this.types.at(-1)?.elements.get(name) ?? this.plan.globals.byName.get(name);
  }

  /** For a record that is neither global nor in its parent. It may be a local element, or name its own type. */
  private strayDeclaration(name: string, uri: string, hasType: boolean): ElementDeclaration {
    const { plan } = this;
    const local = localOf(name);
    const [first, ...others] = plan.elementsNamed(expandedName(uri, local));
    if (first && others.every(({ type }) => type === first.type)) return first;
    if (hasType) return { namespace: 0, name: local, type: ANY_TYPE, nillable: true };
    throw new Mismatch(
      first
        ? `The schema has several types for <${shown(name)}>, and does not know its parent here`
        : (nearMiss(plan, name, uri, local, plan.schema.elements) ??
            `The schema has no <${shown(name)}> ${inNamespace(uri)}`),
    );
  }
}
