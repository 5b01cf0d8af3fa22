// The examples in the manual of v1 run against today's packages, and do what they say.
import { describe, expect, test } from "vitest";
import { AUTH_EXAMPLES } from "./examples/auth.js";
import { CLIENT_EXAMPLES } from "./examples/clients.js";
import { DATA_EXAMPLES } from "./examples/data.js";
import { HOST_EXAMPLES } from "./examples/hosts.js";
import { examplesOfRelease, release } from "./support/releases.js";
import { stageFor } from "./support/stage.js";

const examples = examplesOfRelease(release("v1"));
const checks = { ...AUTH_EXAMPLES, ...CLIENT_EXAMPLES, ...DATA_EXAMPLES, ...HOST_EXAMPLES };

/** These need a browser, so they are only compiled. */
const FOR_BROWSERS = "docs/frontends.md/";

/** Where the release printed a wrong result: midnight UTC lost its zone in JSV. */
const corrected = (result) => result.replace("since:1970-01-01}", "since:1970-01-01T00:00:00Z}");

/** A file that others on its page import runs with them. */
const isImported = (path) => !/\/line-\d+\.tsx?$/.test(path);

describe("the manual of v1", () => {
  test.each(Object.entries(checks))("%s works", async (path, check) => check(await stageFor(examples, path)));

  const others = [...examples].filter(
    ([path]) => !(path in checks || isImported(path) || path.startsWith(FOR_BROWSERS)),
  );
  test.each(others)("%s prints what its comments say", async (path, code) => {
    const stated = Array.from(code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm), ([, result]) => result);
    expect(stated, "an example that states no result needs a check of its own").not.toEqual([]);
    const { run, printed } = await stageFor(examples, path);
    await run();
    expect(printed).toEqual(stated.map(corrected));
  });
});
