import { Token } from "../tree/nodes.js";
import type { Syntax } from "../tree/syntax.js";

export const XML_SYNTAX: Syntax = {
  quotesText: false,
  quotesBigInts: false,
  trueText: "true",
  falseText: "false",
  nullIsEmpty: false,
  // A list, an object and a dictionary look alike.
  tagsEveryVariant: true,
  printKey: undefined,
  parseKey: undefined,
  dropsMidnight: false,
  dateNode: (date) => new Token(date.toISOString()),
};
