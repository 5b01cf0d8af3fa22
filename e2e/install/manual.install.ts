// Follows the quickstart and the guides to the letter, each in an empty folder, with the packed packages.
import { mkdirSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "vitest";
import { follow } from "../manual/follow.js";
import { isRun, stepsOf } from "../manual/steps.js";
import { root } from "../support/examples.js";
import { env, temporaryFolder } from "./project.js";

const PAGES = ["docs/start/quickstart.md", "docs/guides/frontend.md", "docs/guides/express.md", "docs/guides/bulk.md"];

const besideCheckout = temporaryFolder();
symlinkSync(root, join(besideCheckout, "aerogram"));

const setUp = stepsOf("docs/start/install.md").filter((step) => !isRun(step) || step.marks.includes("installed"));
const checkTypes = { command: "npx tsc", output: "", marks: [], place: "after the last step" };

// pnpm, which runs these tests, leaves settings in the environment that npm would warn of.
const readersEnv = { ...env, NO_COLOR: "1", NO_UPDATE_NOTIFIER: "1", npm_config_loglevel: "error" };

test.each(PAGES)("%s prints what it says", { timeout: 600_000 }, (page) => {
  const project = join(besideCheckout, basename(page, ".md"));
  mkdirSync(project);
  return follow([...setUp, ...stepsOf(page), checkTypes], project, readersEnv);
});
