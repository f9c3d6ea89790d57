import type { Config } from "../read/config/config.js";
import type { Builder } from "./builder.js";
import { CompactBuilder } from "./compact.js";
import { RowBuilder } from "./rows.js";
import { TreeBuilder } from "./tree.js";

function plainBuilderFor(config: Config): Builder {
  if (config.fields) return new RowBuilder();
  return config.shape === "compact" ? new CompactBuilder(config) : new TreeBuilder(config);
}

export function builderFor(config: Config): Builder {
  let builder = plainBuilderFor(config);
  if (!config.onReject) return builder;
  // A rejected record is left half built, so a new builder takes over.
  const values: unknown[] = [];
  let rejected = 0;
  return {
    values,
    read(reader) {
      if (reader.rejected > rejected) builder = plainBuilderFor(config);
      rejected = reader.rejected;
      builder.read(reader);
      for (const value of builder.values.splice(0)) values.push(value);
    },
  };
}
