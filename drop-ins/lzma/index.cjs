module.exports = require("xzkit/lzma-js").default;
