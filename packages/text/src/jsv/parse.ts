// JSV text to a tree.
import { detachedSlice } from "../bytes/detach.js";
import { undoubleQuotes } from "../bytes/quotes.js";
import { syntaxError } from "../json/parse.js";
import { ListNode, type Node, ObjectNode, Token, tooDeepError } from "../tree/nodes.js";

const BARE_VALUE = /[^,\]}]*/y;
const BARE_KEY = /[^:,\]}]*/y;

/** Without `firstLine` the text is part of another, such as a cell, and its lines are not counted. */
export function parseJsv(text: string, depth: number, firstLine?: number): Node {
  return new JsvParser(text, firstLine).document(depth);
}

class JsvParser {
  #at = 0;
  #line: number | undefined;
  #nextBreak: number;
  readonly #text: string;

  constructor(text: string, line: number | undefined) {
    this.#text = text;
    this.#line = line;
    this.#nextBreak = line === undefined ? -1 : text.indexOf("\n");
  }

  document(depth: number): Node {
    const node = this.#value(depth, BARE_VALUE);
    if (this.#text.slice(this.#at).trim()) this.#fail("the end of the text");
    return node;
  }

  #value(depth: number, bare: RegExp): Node {
    const next = this.#text[this.#at];
    if (next === '"') return this.#quoted();
    if (next === "{" || next === "[") return this.#container(next === "{" ? new ObjectNode() : new ListNode(), depth);
    const start = this.#at;
    bare.lastIndex = start;
    bare.test(this.#text);
    this.#at = bare.lastIndex;
    if (this.#at === start) return null;
    return new Token(detachedSlice(this.#text, start, this.#at));
  }

  #container(node: ListNode | ObjectNode, depth: number): Node {
    if (depth < 1) throw tooDeepError(this.#currentLine());
    const close = node instanceof ObjectNode ? "}" : "]";
    if (this.#line !== undefined) node.lines = [];
    this.#at++;
    if (this.#take(close)) return node;
    do {
      if (node instanceof ObjectNode) {
        node.keys.push(this.#value(depth - 1, BARE_KEY));
        if (!this.#take(":")) this.#fail('":"');
      }
      node.lines?.push(this.#currentLine() ?? 0);
      node.values.push(this.#value(depth - 1, BARE_VALUE));
    } while (this.#take(","));
    if (!this.#take(close)) this.#fail(`"," or "${close}"`);
    return node;
  }

  #quoted(): string {
    const text = this.#text;
    let end = text.indexOf('"', this.#at + 1);
    while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
    if (end < 0) this.#fail("a closing quote for this one");
    const value = undoubleQuotes(detachedSlice(text, this.#at + 1, end));
    this.#at = end + 1;
    return value;
  }

  #take(char: string): boolean {
    if (this.#text[this.#at] !== char) return false;
    this.#at++;
    return true;
  }

  #currentLine(): number | undefined {
    for (; this.#line !== undefined && this.#nextBreak >= 0 && this.#nextBreak < this.#at; this.#line++) {
      this.#nextBreak = this.#text.indexOf("\n", this.#nextBreak + 1);
    }
    return this.#line;
  }

  #fail(expected: string): never {
    throw syntaxError("JSV", expected, this.#text, this.#at, this.#currentLine());
  }
}
