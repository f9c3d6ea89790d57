// The JSON of xml2json-canonical, which is made from a whole document in memory.
import { optionsOf } from "../compat/xml2json-canonical/options.js";
import { toJson } from "../compat/xml2json-canonical/to-json.js";
import { check } from "../surface/reading.js";
import { indentOf } from "../surface/utilities.js";
import type { Channel, Conversion } from "./conversion.js";
import { readWholeFile } from "./io/read.js";

export async function convertToCanonical(
  input: string,
  conversion: Conversion,
  channel: Channel,
): Promise<void> {
  const { options, profile, maxWarnings } = conversion;
  const xml = await readWholeFile(input, channel.monitor);
  // That library repairs every fault; here the mode decides, as for any other output.
  let warnings = 0;
  check(xml, {
    ...options,
    onWarning: (warning) => warnings++ < maxWarnings && channel.warn(warning),
    whitespace: "keep",
  });
  const value = toJson(xml, { ...optionsOf(profile), reportError: () => {} });
  channel.sink(Buffer.from(JSON.stringify(value, null, indentOf(options))));
}
