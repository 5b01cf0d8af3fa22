import { type Node, ObjectNode, Token, textOf } from "../tree/nodes.js";
import type { Syntax } from "../tree/syntax.js";

/** All of JSON's syntax that the ordinary lane needs, which leaves out the parser. */
export const JSON_WRITING: Syntax = {
  quotesText: true,
  // Most readers of JSON would round the digits.
  quotesBigInts: true,
  trueText: "true",
  falseText: "false",
  nullIsEmpty: false,
  tagsEveryVariant: false,
  printKey: printJson,
  parseKey: undefined,
  dropsMidnight: false,
  dateNode: (date, dates) => (dates === "wcf" ? `/Date(${date.getTime()})/` : date.toISOString()),
};

/** A tree as JSON. `margin`, which begins with a line break, turns indentation on. */
export function printJson(node: Node | undefined, margin = ""): string {
  if (node == null) return "null";
  if (node instanceof Token && !node.quoted) return node.text;
  if (typeof node === "string" || !("values" in node)) return quote(textOf(node) ?? "");

  const inner = margin && `${margin}  `;
  const keys = node instanceof ObjectNode ? node.keys : undefined;
  let text = "";
  node.values.forEach((value, index) => {
    text += index ? `,${inner}` : inner;
    if (keys) text += JSON.stringify(textOf(keys[index])) + (margin ? ": " : ":");
    text += printJson(value, inner);
  });
  if (text) text += margin;
  return keys ? `{${text}}` : `[${text}]`;
}

function quote(text: string): string {
  // .NET knows a date by its escaped slashes; to any other reader they are plain ones.
  return /^\/Date\(-?\d+\)\/$/.test(text) ? `"${text.replaceAll("/", "\\/")}"` : JSON.stringify(text);
}
