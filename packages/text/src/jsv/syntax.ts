import { shortIsoDate } from "../scalars/date.js";
import { Token } from "../tree/nodes.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { parseJsv } from "./parse.js";
import { printJsv } from "./print.js";

/** Also that of CSV cells and of query parameters. */
export const JSV_SYNTAX: NestedSyntax = {
  name: "jsv",
  quotesText: false,
  quotesBigInts: false,
  trueText: "True",
  falseText: "False",
  nullIsEmpty: true,
  tagsEveryVariant: false,
  printKey: undefined,
  parseKey: undefined,
  dateNode: (date) => new Token(shortIsoDate(date)),
  allowsSpace: false,
  parse: parseJsv,
  print: printJsv,
};
