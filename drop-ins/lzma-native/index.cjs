module.exports = require("xzkit/lzma-native").default;
