// Which files of a folder or an archive count as documents.
import { FORMATS, type FormatName } from "../../formats/index.js";

const XML = "xml|atom|rss|rdf|opml|svg|xhtml|xsd|xslt?|wsdl|gpx|tcx|kml|gml|osm|xlf|xliff|tmx|xbrl|plist|pom";
const JSON_LIKE = "json|ndjson|jsonl";
const COMPRESSED = "gz|bz2|xz|zst";

export const COMPRESSED_NAME = new RegExp(`\\.(${COMPRESSED})$`, "i");

export const kindOfInput = (to: string): "XML" | "JSON" => FORMATS[to as FormatName].reads;

const knownName = (to: string, compressed: string): RegExp =>
  new RegExp(`\\.(${kindOfInput(to) === "JSON" ? JSON_LIKE : XML})(\\.(${compressed}))?$`, "i");

export const knownFileName = (to: string): RegExp => knownName(to, "gz");

export const knownMemberName = (to: string): RegExp => knownName(to, COMPRESSED);

/** It, or a folder that it lies in, starts with a dot. The steps `.` and `..` do not count. */
export const isHidden = (path: string): boolean => /(^|\/)\.(?!\.?(\/|$))/.test(path);
