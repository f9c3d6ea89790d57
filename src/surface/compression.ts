// How the leaves that unpack data recognise it. It is no package export.
export { type Compression, compressionOf, mayBeCompressed } from "../read/input/compression.js";
