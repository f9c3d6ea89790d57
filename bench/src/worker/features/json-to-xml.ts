// Trials from JSON bytes to XML bytes. Each library starts from the JSON of what its own parser made of the document.
import { ability, decode, encode, type Model, readBytes } from "../../contenders/adapter.js";
import { adapt as adaptFastXmlParser } from "../../contenders/fast-xml-parser.js";
import { adapt as adaptTxml } from "../../contenders/txml.js";
import type { Input } from "../../inputs/files.js";
import { findDifference } from "../../verify/digest.js";
import type { Trial } from "../trial.js";
import type { Xmltape } from "./library.js";

type Shape = "ordered" | "compact";

function trialOf(run: () => Uint8Array, shape: Shape, { expected }: Input): Trial {
  return {
    run,
    async verify(written) {
      const { referenceTree } = await import("../../verify/reference.js");
      const read = () => referenceTree(written as Uint8Array);
      return findDifference(read, expected, shape === "ordered" ? "document" : "by-name");
    },
  };
}

const ours = (shape: Shape) => (xmltape: Xmltape, xml: Uint8Array, input: Input) => {
  const options = { shape };
  const json = xmltape.toJsonBytes(xml, options);
  return trialOf(() => xmltape.jsonToXml(json, options), shape, input);
};

function throughValues(model: Model, shape: Shape, xml: Uint8Array, input: Input): Trial {
  const { toXml } = model;
  if (!toXml) throw new Error("the adapter cannot write");
  const json = encode(JSON.stringify(readBytes(model, xml)));
  return trialOf(() => encode(toXml(JSON.parse(decode(json)))), shape, input);
}

export const JSON_TO_XML_TRIALS = {
  "ordered-to-xml": ours("ordered"),
  "compact-to-xml": ours("compact"),
  "txml-to-xml": (library: Parameters<typeof adaptTxml>[0], xml: Uint8Array, input: Input) =>
    throughValues(ability(adaptTxml(library), "ordered"), "ordered", xml, input),
  "builder-to-xml": (library: Parameters<typeof adaptFastXmlParser>[0], xml: Uint8Array, input: Input) =>
    throughValues(ability(adaptFastXmlParser(library), "compact"), "compact", xml, input),
};
