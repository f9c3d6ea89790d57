// The command line's grammar and its help.
import { Command, InvalidArgumentError, Option } from "commander";
import { version } from "../../package.json";
import { print, printError } from "./terminal.js";

const GUIDE = `
A flag that takes a path or a pair may be repeated, except --select and --into.

Paths:
  item            at any depth          /feed/entry     from the root
  a/b  a//b       child, descendant     a | b           either
  *  m:*  *:name  any name or prefix    a[@k="v"]  a[2] with an attribute, the second
  In a field also: @id  .  ../@id  ancestor::shop/@id  name()  file()

From an unknown file to a table:
  xmltape dump.xml.gz --inspect               see what is in it
  xmltape dump.xml.gz --to csv > dump.csv     take the likely record, with every value
  xmltape dump.xml.gz --infer > options.json  or edit the fields, and then
  xmltape dump.xml.gz --options options.json --to csv > dump.csv

Examples:
  xmltape feed.xml --pretty
  xmltape feed.xml --shape compact --types auto --arrays item
  xmltape feed.xml --select item --field title=title --field 'tags=[category]'
  xmltape patents.zip --multiple-roots -o patents.ndjson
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

const NOT_CONVERTING = ["outDir", "check", "to", "profile"];

export function defineCommand(): Command {
  return new Command("xmltape")
    .usage("[options] [file | folder | archive | glob ...]")
    .description(
      "Converts XML to JSON or CSV, and JSON to XML. Without a file it reads standard input. Gzip, bzip2, xz, zstd, zip and tar are read as they are.",
    )
    .argument("[inputs...]")
    .optionsGroup("Running:")
    .addOption(
      choice("--to <format>", "what to write (default: json); xml reads JSON or NDJSON", [
        "json",
        "csv",
        "xml",
      ]),
    )
    .option("-o, --output <file>", "write to this file; NDJSON and CSV may come from several inputs")
    .addOption(
      new Option("--out-dir <dir>", "write a file for each input, in the same folders").conflicts("output"),
    )
    .addOption(new Option("--check", "only report what is wrong").conflicts(["output", "outDir"]))
    .addOption(
      new Option("--inspect", "print the outline of the inputs, and their likely record").conflicts([
        ...NOT_CONVERTING,
        "infer",
      ]),
    )
    .addOption(
      new Option("--infer", "print options with the record and its fields, to edit").conflicts(
        NOT_CONVERTING,
      ),
    )
    .option("--member <glob>", "the members of an archive to read (default: by extension)")
    .option("-j, --jobs <n>", "threads to use (default: one for each core)", countFrom(1))
    .option("--options <file>", "read options from a JSON file; flags override it")
    .option(
      "--max-warnings <n>",
      "print the first n warnings one by one, in place of counting them",
      countFrom(0),
    )
    .version(version, "-v, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .optionsGroup("Both directions:")
    .addOption(
      choice("--shape <shape>", "the form of the JSON (default: ordered)", [
        "ordered",
        "compact",
        "microxml",
        "lossless",
      ]),
    )
    .option("--pretty", "indent by two spaces")
    .option("--indent <n|tab|text>", "indent by this")
    .option("--raw <path>", "elements whose content is one string of XML", collect)
    .addOption(
      choice("--illegal <action>", "for characters that XML cannot hold; replace serves writing", [
        "error",
        "replace",
        "keep",
      ]),
    )
    .option("--attribute-prefix <text>", "compact: what marks an attribute's key (default: @)")
    .option("--text-key <key>", "compact: the key of an element's text (default: #text)")
    .addOption(
      choice("--nulls <how>", "compact: how null is written; nil also reads it", ["empty", "omit", "nil"]),
    )
    .optionsGroup("Reading XML:")
    .option("--select <path>", "write a line for each element that matches", collect)
    .option("--fields <file|json|auto>", "what each record becomes, in place of a shape")
    .option("--field <key=path>", "one field; key=[path] lists all matches", collect)
    .option("--csv <key=value>", "delimiter, header, bom or formulas", collect)
    .option("--multiple-roots", "read documents or elements that follow one another")
    .addOption(choice("--mode <mode>", "how much to forgive", ["standard", "strict", "recover", "html"]))
    .addOption(choice("--whitespace <rule>", "which blanks to keep", ["content", "keep", "trim"]))
    .option("--namespaces <how>", "keep, strip, resolve, or uri=prefix", collect)
    .option("--positions", "give each element its place in the input")
    .option("--encoding <label>", "the input's encoding, in place of detecting it")
    .option("--entities <name=text>", "the text of an undeclared entity", collect)
    .option("--dtd <file>", "take the entities of this DTD or entity set", collect)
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
    .option(
      "--types <auto|path=type>",
      "values to read as number, boolean, number?, boolean? or string",
      collect,
    )
    .optionsGroup("Writing XML:")
    .option("--root <name>", "the element around the value or the records")
    .option("--envelope <xml|file>", "a document around them, in place of --root")
    .option("--into <path>", "the element of the envelope that takes them")
    .option("--record <name>", "compact: the element for each record")
    .option("--wrap <path=item>", "compact: write an array as items inside one element", collect)
    .option("--cdata <path>", "compact: elements whose text is written as CDATA", collect)
    .option("--declaration", "begin with an XML declaration")
    .option("--no-declaration", "leave out a stored one")
    .addOption(
      choice("--names <action>", "compact: for keys that are no XML names", ["error", "escape", "replace"]),
    )
    .addOption(
      choice("--empty-elements <style>", "<a/>, <a /> or <a></a>", ["self-closing", "spaced", "pair"]),
    )
    .addHelpText("after", GUIDE)
    .configureOutput({
      writeOut: (text) => print("stdout", text),
      writeErr: printError,
      outputError: (text, write) => write(text.replace(/^error:/, "xmltape:")),
    })
    .showHelpAfterError("Try xmltape --help.")
    .exitOverride();
}
