// Programs written against a release compile against today's packages.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { examplesOfRelease, RELEASES } from "./support/releases.js";

// The todo page imports these, which e2e does not depend on.
const OUTSIDE = 'declare module "react-dom"; declare module "react-dom/client"; declare module "*.css";';
// A user compiles against declarations. Here the packages' sources are compiled too, and they need this.
const FOR_SOURCES = '/// <reference lib="es2024.string" />\n';
const BROKEN = 'import { neverExported } from "@aerogram/text";';

function programsOf(release) {
  const sources = ["apps", "generated"]
    .flatMap((folder) =>
      readdirSync(release.path(folder), { recursive: true, encoding: "utf8" }).map((file) => `${folder}/${file}`),
    )
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => [file, release.text(file)]);
  return [...sources, ...examplesOfRelease(release)].map(([file, code]) => [`${release.name}/${file}`, code]);
}

test("the demos, examples and generated types compile, and a broken program does not", { timeout: 180_000 }, () => {
  const programs = RELEASES.flatMap(programsOf);
  expect(programs.length).toBeGreaterThan(80);
  expect(compile([...programs, ["outside.d.ts", FOR_SOURCES + OUTSIDE], ["broken.ts", BROKEN]])).toEqual([
    expect.stringMatching(/^broken\.ts\(1,10\): error TS2305/),
  ]);
});
