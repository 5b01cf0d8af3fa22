import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../support/examples.js";

const FIXTURES = join(root, "e2e/released/fixtures");

/** The frozen folder of one release. */
export function release(name: string) {
  const path = (file: string) => join(FIXTURES, name, file);
  const text = (file: string) => readFileSync(path(file), "utf8");
  const samples = async (file: string) => import(path(`samples/${file}.ts`));
  return { name, path, text, samples };
}

export type Release = ReturnType<typeof release>;

export const RELEASES = readdirSync(FIXTURES).map(release);

/** The code of each example in a release's manual, by `page/file name`. */
export function examplesOfRelease({ text }: Release): Map<string, string> {
  const blocks = text("examples.txt").split(/^=== /m).slice(1);
  return new Map(blocks.map((block) => [block.slice(0, block.indexOf("\n")), block.slice(block.indexOf("\n") + 1)]));
}
