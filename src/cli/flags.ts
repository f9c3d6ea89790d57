// The command line's grammar, with the help for each flag.
import { Command, InvalidArgumentError, Option } from "commander";
import { version } from "../../package.json";
import { FORMAT_NAMES } from "../formats/index.js";
import { APPENDIX, INTRODUCTION } from "./help.js";
import { print, printError } from "./terminal.js";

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

const NOT_CONVERTING = ["outDir", "check", "profile", "xsd"];
const DESCRIBING = ["inspect", "infer", "sql"];

export function defineCommand(): Command {
  return new Command("xmltape")
    .usage("[options] [file | folder | archive | glob ...]")
    .description(INTRODUCTION)
    .argument("[inputs...]")
    .optionsGroup("Running:")
    .addOption(
      choice("--to <format>", "what to write (default: json); xml reads JSON or NDJSON; ts needs --xsd", [
        ...FORMAT_NAMES,
        "ts",
      ]),
    )
    .option("-o, --output <file>", "write to this file, or with {table} in its name to one for each table")
    .addOption(
      new Option(
        "--out-dir <dir>",
        "write a file for each input, keeping the structure of folders",
      ).conflicts("output"),
    )
    .addOption(new Option("--check", "only report what is wrong").conflicts(["output", "outDir"]))
    .addOption(
      new Option(
        "--inspect",
        "print the outline of the inputs, their tables and their likely record",
      ).conflicts([...NOT_CONVERTING, "to", "infer"]),
    )
    .addOption(
      new Option("--infer", "print the inferred fields or tables as options, to edit").conflicts(
        NOT_CONVERTING,
      ),
    )
    .addOption(
      new Option("--sql", "print CREATE TABLE statements for the fields or tables").conflicts([
        "outDir",
        "check",
        "profile",
        "inspect",
        "infer",
      ]),
    )
    .addOption(
      new Option("--rejects <file>", "leave out bad records, and write them to this file").conflicts(
        DESCRIBING,
      ),
    )
    .addOption(
      new Option("--report <file>", "write the counts, warnings and errors as JSON").conflicts(DESCRIBING),
    )
    .option("--skip-existing", "with --out-dir, pass over inputs whose outputs are newer")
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
    .addOption(
      new Option("--xsd <file>", "read or write as this XSD or WSDL says, in place of a shape").conflicts(
        "profile",
      ),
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
    .option(
      "--field <key=path>",
      "one field; key=[path] lists all matches, and 'key=path as date' has a type",
      collect,
    )
    .option("--tables <file|json|auto>", "fill several linked tables, in place of --select and --fields")
    .option("--nested", "also make a record of a match inside another")
    .addOption(choice("--unmapped <action>", "for content that no field takes", ["ignore", "warn", "error"]))
    .option("--file <name>", "the input's name, for file() and id()")
    .option("--csv <key=value>", "delimiter, header, bom, formulas or join", collect)
    .option("--multiple-roots", "read documents or elements that follow one another")
    .addOption(choice("--mode <mode>", "how much to forgive", ["standard", "strict", "recover", "html"]))
    .addOption(choice("--whitespace <rule>", "which whitespace to keep", ["content", "keep", "trim"]))
    .option("--namespaces <how>", "keep, strip, resolve, or uri=prefix", collect)
    .option("--positions", "give each element its place in the input")
    .option("--encoding <label>", "the input's encoding, in place of detecting it")
    .option("--entities <name=text>", "the text of an undeclared entity", collect)
    .option("--dtd <file>", "take the entities of this DTD or entity set", collect)
    .option(
      "--limits <name=n>",
      "depth, nameBytes, attributes, tokenBytes, entityDepth, amplification, rejects or recordBytes",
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
    .option("--envelope <xml|file>", "a document around the data, in place of --root")
    .option("--into <path>", "the element of the envelope that takes the data")
    .option("--record <name>", "compact: the element for each record")
    .option("--wrap <path=item>", "compact: write an array as items inside one element", collect)
    .option("--cdata <path>", "compact: elements whose text is written as CDATA", collect)
    .option("--declaration", "begin with an XML declaration")
    .option("--no-declaration", "leave out a stored declaration")
    .addOption(
      choice("--names <action>", "compact: for keys that are no XML names", ["error", "escape", "replace"]),
    )
    .addOption(
      choice("--empty-elements <style>", "<a/>, <a /> or <a></a>", ["self-closing", "spaced", "pair"]),
    )
    .addHelpText("after", APPENDIX)
    .configureOutput({
      writeOut: (text) => print("stdout", text),
      writeErr: printError,
      outputError: (text, write) => write(text.replace(/^error:/, "xmltape:")),
    })
    .showHelpAfterError("Try xmltape --help.")
    .exitOverride();
}
