// Joins the built `convert` with @aerogram/text in a few files, since loading hundreds takes as long as 100,000 rows.
// Rolldown leaves top-level constants as they are. esbuild would make them `var`, which slows the scanners.
import { build } from "rolldown";

await build({
  input: "dist/convert/convert.js",
  platform: "node",
  // Other people's packages stay outside, and so does the class of errors that the program catches.
  external: [/^(?!@aerogram\/|[.#/]|[A-Z]:)/i, /common[\\/]errors\.js$/],
  output: { dir: "dist/convert", chunkFileNames: "bundled-[name].js" },
});
