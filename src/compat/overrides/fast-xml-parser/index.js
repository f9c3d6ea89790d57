module.exports = require("xmltape/compat/fast-xml-parser");
