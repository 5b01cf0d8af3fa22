import { Script } from "node:vm";
import { fetchHandler } from "@aerogram/server";
import { expect, test } from "vitest";
import { zoo } from "./zoo.js";

test.each([
  ["explorer.js", "values.js"],
  ["view.js", "dom.js"],
])("serves %s and all that it imports as JavaScript, from the sources", async (entry, imported) => {
  const respond = fetchHandler(zoo().host);
  const names = new Set([entry]);
  for (const name of names) {
    const response = await respond(new Request(new URL(name, "http://localhost/metadata/assets/")));
    expect(response.status, name).toBe(200);
    const script = await response.text();
    const imports = /^import .* from "(?:\.\/)?(.*)";$/gm;
    for (const [, specifier] of script.matchAll(imports)) names.add(specifier);
    expect(() => new Script(script.replace(imports, "").replace(/^export /gm, "")), name).not.toThrow();
  }
  expect(names).toContain(imported);
});

test("the importer carries the licences of the libraries that are bundled into it", async () => {
  const script = await (await zoo().host.fetch("/metadata/assets/importer.js")).text();
  expect(script.match(/^\/\*! \w+\nMIT License/gm).sort()).toEqual(["/*! fflate\nMIT License", "/*! zod\nMIT License"]);
});
