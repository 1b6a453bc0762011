// Loaded before the built command, this saves the bytecode of each file that `src/launch.ts` runs. That happens at
// exit, so the functions that were compiled along the way are in it.
const { writeFileSync } = require("node:fs");
const vm = require("node:vm");

vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    process.on("exit", () => writeFileSync(`${options.filename}.cache`, this.createCachedData()));
  }
};
