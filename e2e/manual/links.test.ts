import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { pages, root } from "../support/examples.js";

const proseOf = (path) => readFileSync(path, "utf8").replace(/^```[\s\S]*?^```/gm, "");

/** The links to files of the repository, each as its path and its anchor. */
function linksOf(page) {
  const targets = Array.from(proseOf(join(root, page)).matchAll(/\]\((?![a-z]+:)([^)\s]+)\)/g), ([, target]) => target);
  return targets.map((target) => {
    const [file, anchor] = target.split("#");
    return { target, anchor, path: file ? join(root, dirname(page), file) : join(root, page) };
  });
}

/** As GitHub makes them. */
const anchorsOf = (path) =>
  Array.from(proseOf(path).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test.each(pages())("every link in %s leads somewhere", (page) => {
  const broken = linksOf(page).filter(
    ({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor)),
  );
  expect(broken.map(({ target }) => target)).toEqual([]);
});

test("the manual's contents list every page", () => {
  const listed = linksOf("docs/README.md").map(({ path }) => relative(root, path).replaceAll("\\", "/"));
  expect(pages().filter((page) => page.startsWith("docs/") && !listed.includes(page))).toEqual(["docs/README.md"]);
});
