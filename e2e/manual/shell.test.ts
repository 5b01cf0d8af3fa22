// Runs the manual's shell examples on the sources. e2e/install follows the same pages with the packed packages.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { openDatabase } from "@aerogram/sql";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import { pages, root, scratchFolder } from "../support/examples.js";
import { follow, hasShell } from "./follow.js";
import { isRun, stepsIn, stepsOf } from "./steps.js";

const NPX_ON_SOURCES = `npx() {
  local program=$1 && shift
  [ "$program" = tsx ] || set -- "${root}packages/cli/src/main.ts" "$@"
  "${process.execPath}" --conditions=@aerogram/source --import=tsx "$@"
}`;

const isMarked = (step, ...marks) => isRun(step) && marks.some((mark) => step.marks.includes(mark));

/** What a page takes its reader to have already. */
const SUPPLIES = {
  async "docs/guides/existing-database.md"(folder) {
    const db = openDatabase(join(folder, "music.db"));
    await sql`create table Album (AlbumId integer primary key, Title text not null, ArtistId integer not null)`.execute(
      db,
    );
    await sql`insert into Album values (1, 'Kind of Blue', 1), (2, 'Blue Train', 2), (3, 'Time Out', 3)`.execute(db);
    await db.destroy();
  },
};

async function followOnSources(page, steps) {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await SUPPLIES[page]?.(folder);
  return follow(steps, folder, { ...process.env, NO_COLOR: "1" }, NPX_ON_SOURCES);
}

describe.runIf(hasShell)("followed in an empty folder", () => {
  const walks = pages()
    .map((page) => [page, stepsOf(page).filter((step) => !isMarked(step, "installed", "checkout"))] as const)
    .filter(([, steps]) => steps.some(isRun));

  test.each(walks)("%s prints what it says", { timeout: 240_000 }, followOnSources);

  test.each([
    ["other output", "```console\n$ echo 1\n2\n```", /wrong\.md:1: echo 1/],
    ["another exit code", "```sh\nfalse\ntrue\n```", /wrong\.md:1: false[^]*exited with 1/],
    ["a server that ends", "```console server\n$ echo crashed\nListening\n```", /wrong\.md:1: echo crashed/],
  ])("a page fails for %s", async (_, markdown, error) => {
    await expect(followOnSources("wrong.md", stepsIn(markdown, "wrong.md"))).rejects.toThrow(error);
  });
});

test("the commands for a checkout name scripts that exist", () => {
  const { scripts } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const commands = pages()
    .flatMap(stepsOf)
    .filter((step) => isMarked(step, "checkout"));
  const named = commands.flatMap(({ command }) =>
    Array.from(command.matchAll(/\bnpm (?:run )?([\w:]+)/g), ([, name]) => name),
  );
  expect(named).toContain("bench");
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(named));
});
