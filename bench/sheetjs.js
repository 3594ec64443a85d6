// Parses a workbook, or every one in a folder: node sheetjs.js PATH
const fs = require("fs");
const path = require("path");
const XLSX = require("xlsx");

const place = process.argv[2];
const files = fs.statSync(place).isDirectory() ? fs.readdirSync(place).map((name) => path.join(place, name)) : [place];
for (const file of files) {
  XLSX.read(fs.readFileSync(file));
}
