// The JSON of xml2json-canonical, which is made from a whole document in memory.
import { optionsOf } from "../compat/xml2json-canonical/options.js";
import { toJson } from "../compat/xml2json-canonical/to-json.js";
import { check } from "../surface/reading.js";
import { indentOf } from "../surface/utilities.js";
import type { Channel, Conversion } from "./conversion.js";
import { readWhole, type Source } from "./io/read.js";

export async function convertToCanonical(
  source: Source,
  conversion: Conversion,
  channel: Channel,
): Promise<void> {
  const { options, profile } = conversion;
  const xml = await readWhole(source, channel.monitor);
  // That library repairs every fault; here the mode decides, as for any other output.
  check(xml, {
    ...options,
    onWarning: channel.warn,
    whitespace: "keep",
  });
  const value = toJson(xml, { ...optionsOf(profile), reportError: () => {} });
  channel.sink(Buffer.from(JSON.stringify(value, null, indentOf(options))));
}
