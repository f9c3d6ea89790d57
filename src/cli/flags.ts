// The command line's grammar and its help.
import { Command, InvalidArgumentError, Option } from "commander";
import { version } from "../../package.json";
import { print, printError } from "./terminal.js";

const EXAMPLES = `
Examples:
  xmltape feed.xml --pretty
  xmltape feed.xml --shape compact --types auto --arrays item
  xmltape dump.xml.gz --select //page -o pages.ndjson
  xmltape exports/ 'more/**/*.rss' --out-dir json/
  xmltape --check --mode strict exports/
  xmltape rows.ndjson --to xml --shape compact --root rows --record row

Exit status: 0 when all was converted, 1 for bad input, 2 for bad usage.`;

const collect = (value: string, earlier: unknown): string[] => [
  ...(Array.isArray(earlier) ? earlier : []),
  value,
];

function countFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  };
}

const choice = (flags: string, description: string, choices: string[]): Option =>
  new Option(flags, description).choices(choices);

export function defineCommand(): Command {
  return new Command("xmltape")
    .usage("[options] [file | folder | glob ...]")
    .description(
      "Converts XML to JSON, and back. Without a file it reads standard input. Gzip is read as it is.",
    )
    .argument("[inputs...]")
    .optionsGroup("Running:")
    .addOption(choice("--to <format>", "what to write; xml reads JSON or NDJSON", ["json", "xml"]))
    .option("-o, --output <file>", "write the one input to this file")
    .addOption(
      new Option("--out-dir <dir>", "write a file for each input, in the same folders").conflicts("output"),
    )
    .addOption(new Option("--check", "only report what is wrong").conflicts(["output", "outDir"]))
    .option("-j, --jobs <n>", "threads to use (default: one for each core)", countFrom(1))
    .option("--options <file>", "read options from a JSON file; flags override it")
    .option("--max-warnings <n>", "how many warnings to print", countFrom(0), 20)
    .version(version, "-v, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .optionsGroup("Both directions:")
    .addOption(
      choice("--shape <shape>", "the form of the JSON", ["ordered", "compact", "microxml", "lossless"]),
    )
    .option("--pretty", "indent by two spaces")
    .option("--indent <n|tab|text>", "indent by this")
    .option("--raw <path>", "elements whose content is one string of XML", collect)
    .optionsGroup("Reading XML:")
    .option("--select <path>", "write a line of JSON for each element that matches")
    .addOption(choice("--mode <mode>", "how much to forgive", ["standard", "strict", "recover", "html"]))
    .addOption(choice("--whitespace <rule>", "which blanks to keep", ["content", "keep", "trim"]))
    .option("--namespaces <how>", "keep, strip, resolve, or uri=prefix", collect)
    .option("--positions", "give each element its place in the input")
    .option("--encoding <label>", "the input's encoding, in place of detecting it")
    .option("--entities <name=text>", "the text of an undeclared entity", collect)
    .option(
      "--limits <name=n>",
      "depth, nameBytes, attributes, tokenBytes, entityDepth or amplification",
      collect,
    )
    .addOption(
      choice("--profile <name>", "write the JSON of xml2json-canonical", ["strict", "simple", "compact"]),
    )
    .optionsGroup("Reading XML with --shape compact:")
    .option("--arrays <path|true>", "elements that are always arrays", collect)
    .option("--objects <path|true>", "elements that are always objects", collect)
    .option("--keep-order <path>", "elements that list their content in order", collect)
    .option("--types <auto|path=type>", "values to read as number, boolean or string", collect)
    .optionsGroup("Writing XML:")
    .option("--root <name>", "the element around the value or the records")
    .option("--record <name>", "compact: the element for each record")
    .option("--wrap <path=item>", "compact: write an array as items inside one element", collect)
    .option("--cdata <path>", "compact: elements whose text is written as CDATA", collect)
    .option("--declaration", "begin with an XML declaration")
    .option("--no-declaration", "leave out a stored one")
    .addOption(choice("--illegal <action>", "for characters that XML cannot hold", ["error", "replace"]))
    .addHelpText(
      "after",
      `\nA flag that takes a path or a pair may be repeated, except --select.\n${EXAMPLES}`,
    )
    .configureOutput({
      writeOut: (text) => print("stdout", text),
      writeErr: printError,
      outputError: (text, write) => write(text.replace(/^error:/, "xmltape:")),
    })
    .showHelpAfterError("Try xmltape --help.")
    .exitOverride();
}
