export * from "xmltape/compat/fast-xml-parser";
export { default } from "xmltape/compat/fast-xml-parser";
