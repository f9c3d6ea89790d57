// The parts of --help that come before and after the list of flags.

export const INTRODUCTION = `Converts XML to JSON, CSV or Parquet, and JSON to XML. Without a file, it reads
standard input. It opens gzip, bzip2, xz, zstd, zip and tar by itself.

Common jobs:
  Convert XML to JSON
    xmltape feed.xml --shape compact --pretty
  See what an unknown file holds
    xmltape dump.xml.gz --inspect
  Turn a dump into linked, typed tables, or into one table
    xmltape dump.xml.gz --tables auto --to parquet -o 'db/{table}.parquet'
    xmltape dump.xml.gz --to csv > dump.csv
  Pick values from each record
    xmltape feed.xml --select item --field title=title --field 'tags=[category]'
  Convert a folder
    xmltape exports/ --out-dir json/
  Convert JSON to XML
    xmltape rows.json --to xml --shape compact --root rows --record row`;

export const APPENDIX = `
A flag that takes a path or a pair may be repeated, except --select and --into.

Paths:
  item  /feed/entry     at any depth, or from the root
  a/b  a//b             a child, or a descendant
  a | b                 either
  *  m:*  *:name        any name, any name with a prefix, or any prefix
  a[@k="v"]  a[2]       with that attribute, or the second
  a[b="v"]  a[@n>10]    tests, which combine with "and", "or" and not()
  In a field also: @id  .  ../@id  ancestor::shop/@id  name()  text()  file()
  id()  position()

Examples:
  Save the inferred tables, so that you can edit them and use them again
    xmltape dump.xml.gz --tables auto --infer > tables.json
    xmltape dumps/ --options tables.json --to csv --out-dir db
  Read an archive whose files each hold several documents
    xmltape patents.zip --multiple-roots -o patents.ndjson
  Read a document by its schema
    xmltape invoice.xml --xsd Invoice.xsd
  Check that files are well-formed
    xmltape --check --mode strict exports/ 'more/**/*.rss'

Exit status: 0 when all was converted, 1 for bad input, 2 for bad usage.
The manual is in the docs folder of the package.`;
