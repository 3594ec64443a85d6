// Validates every file of a folder against a schema: node ajv.js SCHEMA FOLDER
const fs = require("fs");
const path = require("path");
const Ajv = require("ajv/dist/2020");

const [schema, folder] = process.argv.slice(2);
const ajv = new Ajv({ strict: false });
require("ajv-formats")(ajv);
const validate = ajv.compile(JSON.parse(fs.readFileSync(schema, "utf8")));
for (const name of fs.readdirSync(folder)) {
  if (!validate(JSON.parse(fs.readFileSync(path.join(folder, name), "utf8")))) {
    console.error(name, validate.errors);
    process.exit(2);
  }
}
