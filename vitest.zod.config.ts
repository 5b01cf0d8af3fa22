import { defineConfig } from "vitest/config";
import base from "./vitest.config.js";

// The tests whose code all runs in vitest, on the copy of zod that `scripts/with-zod.mjs` has put in ZOD_FOLDER.
export default defineConfig({
  ...base,
  resolve: { alias: [{ find: /^zod(\/.+)?$/, replacement: `${process.env.ZOD_FOLDER}$1/index.js` }] },
  test: { ...base.test, include: ["packages/*/test/**/*.test.ts", "e2e/conformance/**/*.test.ts"] },
});
