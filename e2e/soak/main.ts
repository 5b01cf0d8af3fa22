// npm run soak -- [load] [mutations] [scaling] [bodies] [sqlite]. docs/contributing/soak.md has the method and the flags.
import { parseArgs } from "node:util";
import { Faults } from "./report.js";

const PARTS = {
  load: async () => (await import("./load.js")).runLoad,
  mutations: async () => (await import("./mutations.js")).runMutations,
  scaling: async () => (await import("./scaling.js")).runScaling,
  bodies: async () => (await import("./bodies.js")).runBodies,
  sqlite: async () => (await import("./sqlite.js")).runSqlite,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "300" },
    connections: { type: "string", default: "200" },
    inputs: { type: "string", default: "1000000" },
    minutes: { type: "string", default: "60" },
    seed: { type: "string", default: "0" },
    only: { type: "string", default: "" },
    sabotage: { type: "string" },
  },
});

function wholeNumber(flag: string, least: number) {
  const value = Number(values[flag]);
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new RangeError(`--${flag} takes a whole number from ${least}, not "${values[flag]}"`);
}

const settings = {
  seconds: wholeNumber("seconds", 1),
  connections: wholeNumber("connections", 1),
  inputs: wholeNumber("inputs", 1),
  minutes: wholeNumber("minutes", 1),
  seed: wholeNumber("seed", 0),
  only: new RegExp(values.only, "i"),
  sabotage: values.sabotage,
};

const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new RangeError(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}`);

const faults = new Faults();
for (const name of positionals.length ? positionals : Object.keys(PARTS)) {
  console.log(`\n== ${name}`);
  const run = await PARTS[name]();
  await run(settings, faults);
}
console.log(`\n${faults.toString()}`);
process.exitCode = faults.total ? 1 : 0;
