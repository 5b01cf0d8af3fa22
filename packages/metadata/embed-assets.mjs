// Replaces the built module that compiles and reads src/browser with one that returns the same files as a literal.
import { writeFileSync } from "node:fs";

const built = new URL("dist/assets/files.js", import.meta.url);
const { assetFiles } = await import(built.href);

writeFileSync(built, `export function assetFiles() {\n  return ${JSON.stringify(assetFiles(), null, 2)};\n}\n`);
