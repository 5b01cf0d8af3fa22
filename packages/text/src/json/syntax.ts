import type { NestedSyntax } from "../tree/syntax.js";
import { parseJson } from "./parse.js";
import { JSON_WRITING, printJson } from "./print.js";

export const JSON_SYNTAX: NestedSyntax = /* @__PURE__ */ Object.assign({}, JSON_WRITING, {
  name: "json" as const,
  parseKey: parseJson,
  allowsSpace: true,
  parse: parseJson,
  print: printJson,
});
