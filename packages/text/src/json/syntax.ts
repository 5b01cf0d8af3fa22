import type { NestedSyntax } from "../tree/syntax.js";
import { parseJson } from "./parse.js";
import { printJson } from "./print.js";

export const JSON_SYNTAX: NestedSyntax = {
  name: "json",
  quotesText: true,
  // Most readers of JSON would round the digits.
  quotesBigInts: true,
  trueText: "true",
  falseText: "false",
  nullIsEmpty: false,
  tagsEveryVariant: false,
  printKey: printJson,
  parseKey: parseJson,
  dropsMidnight: false,
  dateNode: (date, dates) => (dates === "wcf" ? `/Date(${date.getTime()})/` : date.toISOString()),
  allowsSpace: true,
  parse: parseJson,
  print: printJson,
};
