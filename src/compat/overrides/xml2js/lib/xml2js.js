module.exports = require("xmltape/compat/xml2js");
