#!/usr/bin/env node
// Copied to dist/binder.cjs. A concat is so short that loading code would be a third of it, so it has a bundle of its
// own with V8's compiled form beside it. Another version of Node rejects that form, and compiles as usual.
const fs = require("node:fs");
const { Script } = require("node:vm");

if (process.argv[2] === "concat") {
  const [filename, cache] = [`${__dirname}/concat.cjs`, `${__dirname}/concat.cache`];
  const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
  const script = new Script(`(function (require) {${fs.readFileSync(filename, "utf8")}\n})`, { filename, cachedData });
  if (process.env.BINDER_WARM_UP) process.on("exit", () => fs.writeFileSync(cache, script.createCachedData()));
  // In so short a run, optimising early and growing the heap slowly cost more than they save. Later Nodes lack these.
  else if (process.version.startsWith("v20."))
    require("node:v8").setFlagsFromString("--interrupt-budget=1000000 --semi-space-growth-factor=16");
  script.runInThisContext()(require);
} else {
  import("./commands/main.mjs");
}
