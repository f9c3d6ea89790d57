import type { Serializer } from "../../surface/writing.js";
import { trial } from "./format.js";
import { type DefaultParent, isVersion2, type Version2Arguments, XmlLeaf } from "./node.js";

export interface IXmlDeclOptions {
  encoding?: string;
  /** `"yes"` or `"no"`. */
  standalone?: string;
  version?: string;
}

function writeDeclaration(out: Serializer, { version, encoding, standalone }: IXmlDeclOptions): void {
  if (standalone !== undefined && standalone !== "yes" && standalone !== "no") {
    out.fail("invalid-declaration", `"standalone" must be "yes" or "no", not ${JSON.stringify(standalone)}`);
  }
  out.declaration({
    version,
    encoding,
    standalone: standalone === undefined ? undefined : standalone === "yes",
  });
}

export class XmlDecl<Parent = DefaultParent> extends XmlLeaf<Parent> {
  private parts: IXmlDeclOptions = {};

  constructor(...values: [options?: IXmlDeclOptions] | Version2Arguments<Parent, IXmlDeclOptions>) {
    const version2 = isVersion2<Parent, IXmlDeclOptions>(values);
    super(version2 ? values[0] : undefined);
    this.update((version2 ? values[2] : values[0]) ?? {});
  }

  get version(): string {
    return this.parts.version ?? "1.0";
  }

  set version(version: string) {
    this.update({ version });
  }

  get encoding(): string | undefined {
    return this.parts.encoding;
  }

  set encoding(encoding: string | undefined) {
    this.update({ encoding });
  }

  get standalone(): string | undefined {
    return this.parts.standalone;
  }

  set standalone(standalone: string | undefined) {
    this.update({ standalone });
  }

  protected override write(out: Serializer): undefined {
    writeDeclaration(out, this.parts);
  }

  private update(changes: IXmlDeclOptions): void {
    const parts = { ...this.parts, ...changes };
    writeDeclaration(trial(), parts);
    this.parts = parts;
  }
}
