import { shortIsoDate } from "../scalars/spell.js";
import { Token } from "../tree/nodes.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { parseJsv } from "./parse.js";
import { JSV_WRITING, printJsv } from "./print.js";

/** Also that of query parameters, and of the cells of exact CSV. */
export const JSV_SYNTAX: NestedSyntax = /* @__PURE__ */ Object.assign({}, JSV_WRITING, {
  name: "jsv" as const,
  allowsSpace: false,
  parse: parseJsv,
  print: printJsv,
});

const SYNTAX_FOR_PEOPLE: NestedSyntax = /* @__PURE__ */ Object.assign({}, JSV_SYNTAX, {
  dropsMidnight: true,
  dateNode: (date: Date) => new Token(shortIsoDate(date).replace("T00:00:00Z", "")),
});

/** The syntax of CSV cells. */
export function cellSyntaxOf({ exact }: { readonly exact?: boolean }): NestedSyntax {
  return exact ? JSV_SYNTAX : SYNTAX_FOR_PEOPLE;
}
