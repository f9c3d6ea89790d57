// The command and the code that do what the page does.
import type { Options } from "xmltape";
import { commandLine, flagsFor } from "../../../src/cli/command-line.js";
import { FORMATS } from "../tasks.js";
import { byId, element } from "./dom.js";
import { inputNameOf, type Plan, stemOf, textOf } from "./plan.js";

/** Pasted text will be saved as UTF-8, whatever it declares. */
function readingFor({ source, reading }: Plan): Options {
  const declaresOther =
    typeof source === "string" && /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-8)/i.test(source);
  return declaresOther ? { ...reading, encoding: "utf-8" } : reading;
}

function commandFor(plan: Plan): string {
  const { source, rows, to, hasBom, isEdited } = plan;
  const inferred = rows.tables
    ? { tables: "auto" }
    : { select: rows.select, fields: to === "json" ? "auto" : undefined };
  const output = `${stemOf(source)}${rows.tables ? "-tables/{table}" : ""}.${FORMATS[to].extension}`;
  const flags = flagsFor({
    ...readingFor(plan),
    ...(isEdited ? rows : inferred),
    to,
    csv: hasBom ? "bom=true" : undefined,
  });
  return commandLine([inputNameOf(source)], [...flags, "-o", output.replace(/^-/, "./-")]);
}

function codeFor(plan: Plan): string {
  const { select, fields, tables, ...others } = { ...readingFor(plan), ...plan.rows };
  // The command knows the name of its input, and a stream does not.
  if (/\b(id|file)\(\)/.test(textOf(plan.rows))) others.file = inputNameOf(plan.source);
  return [
    tables ? 'import { tableRows } from "xmltape/tables";' : 'import { records } from "xmltape";',
    'import { openInput } from "xmltape/node";',
    "",
    `const xml = openInput(${JSON.stringify(inputNameOf(plan.source))});`,
    tables ? "const rows = tableRows(xml, {" : `const rows = records(xml, ${JSON.stringify(select)}, {`,
    ...Object.entries(others).map(([name, value]) => `  ${name}: ${JSON.stringify(value)},`),
    `  ${tables ? "tables" : "fields"}: ${textOf(plan.rows, "  ")},`,
    "});",
    "for await (const row of rows) console.log(row);",
  ].join("\n");
}

export function showRecipes(plan: Plan): void {
  // Each word is kept whole, since a line would otherwise break after the dashes of a flag.
  const words = commandFor(plan).split(/( )/);
  byId("command").replaceChildren(...words.map((word) => (word === " " ? word : element("span", "", word))));
  byId("code").textContent = codeFor(plan);
}

export function offerCopy(id: "command" | "code"): void {
  const button = byId(`copy-${id}`);
  const label = button.textContent;
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(byId(id).textContent ?? "");
      button.textContent = "Copied";
    } catch {
      // A page that is served without TLS has no clipboard.
      getSelection()?.selectAllChildren(byId(id));
      button.textContent = "Selected, for you to copy";
    }
    setTimeout(() => button.replaceChildren(label ?? ""), 2000);
  };
}
