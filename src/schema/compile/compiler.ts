// Numbers the types and elements of a schema, and compiles each once. An element needs only the number of its type,
// so types that contain each other wait in a queue and take no stack.
import {
  ANY_TYPE,
  type CompiledSchema,
  type ElementDeclaration,
  type TypeDefinition,
  VERSION,
} from "../format.js";
import { shown } from "../model/mismatches.js";
import { XML, XSD, XSI } from "../names.js";
import { isLocalName } from "../values/strings.js";
import { localNamespace } from "./attributes.js";
import { compileComplexType } from "./complex-types.js";
import type { Context } from "./context.js";
import {
  attribute,
  childrenOf,
  DEEPEST,
  isSet,
  type Node,
  refuse,
  required,
  unsupported,
} from "./document.js";
import { blockedBy, type Declared, rootsOf, settleSubstitution, settleValue } from "./elements.js";
import { addBuiltins, compileSimpleType } from "./simple-types.js";
import { type Definition, resolveName, type Site, type Source, type Sources } from "./sources.js";

const ELEMENT_PARTS = ["simpleType", "complexType", "key", "keyref", "unique"];
const XSD_11_TYPES = /^(?:anyAtomicType|dateTimeStamp|dayTimeDuration|yearMonthDuration|error)$/;
const USUAL_PREFIXES = new Map<string, string>().set("", "").set(XML, "xml").set(XSD, "xs").set(XSI, "xsi");

export class Compiler implements Context {
  readonly schema: CompiledSchema;
  private readonly namespaces = new Map<string, number>();
  private readonly builtins: Map<string, number>;
  /** The index of the type or the element that each node defines. */
  private readonly indexes = new Map<Source, Map<Node, number>>();
  private readonly typeSources = new Map<number, Definition>();
  private readonly declared: Declared[] = [];
  private readonly globals: Set<Definition>;
  private readonly working = new Set<Node>();

  constructor(readonly sources: Sources) {
    this.schema = {
      version: VERSION,
      namespaces: [],
      target: 0,
      types: [],
      elements: [],
      roots: [],
      attributes: [],
    };
    for (const uri of USUAL_PREFIXES.keys()) this.namespace(uri);
    this.schema.target = this.namespace(sources.entries[0]?.target ?? "");
    this.builtins = addBuiltins(this);
    this.globals = new Set(sources.definitions.values());
  }

  compile(): CompiledSchema {
    const { schema, declared, typeSources } = this;
    for (const definition of this.globals) {
      const { node, source } = definition;
      if (node.name === "element") this.declare(definition);
      else if (node.name.endsWith("Type")) this.reserve(definition);
      else if (node.name === "attribute") schema.attributes.push(this.globalName(node, source));
    }
    for (const [type, { node }] of typeSources) this.definitionOf(type, node);
    settleSubstitution(this, declared, (type) => {
      const definition = typeSources.get(type);
      return definition?.node.name === "complexType" ? blockedBy(definition) : [];
    });
    for (const { element, node } of declared) settleValue(this, element, node);
    schema.elements = declared.map(({ element }) => element);
    schema.roots = rootsOf(this.sources, declared);
    this.choosePrefixes();
    // This drops the keys that are undefined, and the hold that each string has on the text of its file.
    return JSON.parse(JSON.stringify(schema));
  }

  namespace(uri: string): number {
    if (!this.namespaces.has(uri)) this.namespaces.set(uri, this.namespaces.size);
    return this.namespaces.get(uri) as number;
  }

  builtin(name: string): number {
    return this.builtins.get(name) as number;
  }

  namedType(node: Node, site: Site, name: string): number {
    const [uri, local] = resolveName(node, site, name);
    if (uri === XSD && this.builtins.has(local)) return this.builtin(local);
    if (uri === XSD && XSD_11_TYPES.test(local)) unsupported(node, `The type "${local}" of XSD 1.1`);
    return this.reserve(this.sources.find("type", node, site, name));
  }

  inlineType(node: Node, site: Site): number {
    return this.reserve({ ...site, node });
  }

  addType(type: TypeDefinition): number {
    return this.schema.types.push(type) - 1;
  }

  definitionOf(type: number, user: Node): TypeDefinition {
    const { types } = this.schema;
    if (types[type]) return types[type];
    const definition = this.typeSources.get(type) as Definition;
    const { node, source } = definition;
    if (this.working.has(node))
      refuse(user, `The type "${shown(attribute(node, "name") ?? "")}" derives from itself`);
    const compile = node.name === "simpleType" ? compileSimpleType : compileComplexType;
    const body = this.within(node, () => compile(this, node, definition));
    // A type that has been redefined lives on only as the base of its successor, which takes its name.
    const name = this.globals.has(definition) ? this.globalName(node, source) : {};
    types[type] = { ...name, ...body, documentation: node.documentation };
    return types[type];
  }

  element(node: Node, site: Site): number {
    const reference = attribute(node, "ref");
    if (!reference) return this.declare({ ...site, node });
    const index = this.declare(this.sources.find("element", node, site, reference));
    this.declared[index].isReferred = true;
    return index;
  }

  within<T>(node: Node, work: () => T): T {
    if (this.working.has(node)) refuse(node, `<${node.name}> is defined by way of itself`);
    if (this.working.size > DEEPEST) unsupported(node, `Nesting more than ${DEEPEST} levels deep`);
    this.working.add(node);
    const result = work();
    this.working.delete(node);
    return result;
  }

  private globalName(node: Node, { target }: Source): { namespace: number; name: string } {
    return { namespace: this.namespace(target), name: required(node, "name") };
  }

  private once({ node, source }: Definition, make: () => number): number {
    const indexes = this.indexes.get(source) ?? new Map<Node, number>();
    this.indexes.set(source, indexes);
    if (!indexes.has(node)) indexes.set(node, make());
    return indexes.get(node) as number;
  }

  private reserve(definition: Definition): number {
    return this.once(definition, () => {
      const type = this.schema.types.length++;
      this.typeSources.set(type, definition);
      return type;
    });
  }

  private declare(definition: Definition): number {
    return this.once(definition, () => {
      const { node, source } = definition;
      const global = this.globals.has(definition) || undefined;
      const name = required(node, "name");
      if (!isLocalName(name)) refuse(node, `"${shown(name)}" cannot be the name of an element`);
      const head = this.headOf(definition);
      const inline = childrenOf(node, ELEMENT_PARTS).find((child) => child.name.endsWith("Type"));
      const typeName = attribute(node, "type");
      let type = head === undefined ? ANY_TYPE : this.declared[head].element.type;
      if (typeName) type = this.namedType(node, definition, typeName);
      else if (inline) type = this.inlineType(inline, definition);
      const element: ElementDeclaration = {
        namespace: global ? this.namespace(source.target) : localNamespace(this, node, definition),
        name,
        type,
        global,
        abstract: isSet(node, "abstract"),
        nillable: isSet(node, "nillable"),
        documentation: node.documentation,
      };
      return this.declared.push({ ...definition, element, head, isReferred: false }) - 1;
    });
  }

  private headOf(definition: Definition): number | undefined {
    const { node } = definition;
    const name = attribute(node, "substitutionGroup");
    if (!name) return undefined;
    if (/\s/.test(name)) unsupported(node, "An element in several substitution groups (XSD 1.1)");
    return this.within(node, () => this.declare(this.sources.find("element", node, definition, name)));
  }

  /** Each namespace gets the first prefix that the schema's own files give it, as its documents mostly do. */
  private choosePrefixes(): void {
    const prefixes = new Map(USUAL_PREFIXES);
    const taken = new Set(prefixes.values());
    for (const { root } of this.sources.sources) {
      for (const [prefix, uri] of root.scope) {
        if (prefixes.has(uri) || taken.has(prefix) || !this.namespaces.has(uri)) continue;
        prefixes.set(uri, prefix);
        taken.add(prefix);
      }
    }
    let number = 0;
    for (const uri of this.namespaces.keys()) {
      while (!prefixes.has(uri)) if (!taken.has(`ns${++number}`)) prefixes.set(uri, `ns${number}`);
      this.schema.namespaces.push([uri, prefixes.get(uri) as string]);
    }
  }
}
