import { shortIsoDate } from "../scalars/spell.js";
import { Cell, type Node, ObjectNode, Token } from "../tree/nodes.js";
import type { Syntax } from "../tree/syntax.js";

/** All of JSV's syntax that writing needs, so that a page can write parameters without the parser. */
export const JSV_WRITING: Syntax = {
  quotesText: false,
  quotesBigInts: false,
  trueText: "True",
  falseText: "False",
  nullIsEmpty: true,
  tagsEveryVariant: false,
  printKey: undefined,
  parseKey: undefined,
  dropsMidnight: false,
  dateNode: (date) => new Token(shortIsoDate(date)),
};

const NEEDS_QUOTES = /[":,{}[\]\r\n]|^$/;

/** A tree as JSV. Null is no text at all. */
export function printJsv(node: Node | undefined): string {
  if (node == null) return "";
  if (typeof node === "string") return NEEDS_QUOTES.test(node) ? quote(node) : node;
  if (node instanceof Token) return node.quoted ? quote(node.text) : node.text;
  if (node instanceof Cell) return printJsv(node.text);
  if (!(node instanceof ObjectNode)) return `[${node.values.map(printJsv).join(",")}]`;
  return `{${node.keys.map((key, index) => `${printKey(key)}:${printJsv(node.values[index])}`).join(",")}}`;
}

function printKey(key: Node): string {
  // The colons of a time would end the key.
  return printJsv(key instanceof Token && key.text.includes(":") ? key.text : key);
}

function quote(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
