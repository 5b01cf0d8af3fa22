// JSON text to a tree. `JSON.parse` would round large integers, reorder keys and forget lines.
import { BACKSLASH, QUOTE, SPACE } from "../bytes/ascii.js";
import { detachedSlice } from "../bytes/detach.js";
import { textError } from "../core/errors.js";
import { ListNode, type Node, ObjectNode, Token, tooDeepError } from "../tree/nodes.js";

const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const PLAIN_RUN = /[^"\\\0-\x1f]*/y;
const PIECES = 4096;
const HEX_ESCAPE = /u([\da-fA-F]{4})|x([\da-fA-F]{2})/y;
const ESCAPES = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Array.from('bfnrt"\\/', (char, at) => [char.charCodeAt(0), '\b\f\n\r\t"\\/'.charCodeAt(at)]),
);

export function parseJson(text: string, depth: number, firstLine = 1): Node {
  return new JsonParser(text, firstLine).document(depth);
}

class JsonParser {
  #at = 0;
  #line: number;
  readonly #text: string;

  constructor(text: string, line: number) {
    this.#text = text;
    this.#line = line;
  }

  document(depth: number): Node {
    const node = this.#value(depth);
    if (this.#peek() !== undefined) this.#fail("the end of the text");
    return node;
  }

  #value(depth: number): Node {
    const next = this.#peek();
    if (next === '"') return this.#string();
    if (next === "{" || next === "[") return this.#container(next === "{" ? new ObjectNode() : new ListNode(), depth);
    const start = this.#at;
    LITERAL.lastIndex = start;
    if (!LITERAL.test(this.#text)) this.#fail("a value");
    this.#at = LITERAL.lastIndex;
    return next === "n" ? null : new Token(detachedSlice(this.#text, start, this.#at));
  }

  #container(node: ListNode | ObjectNode, depth: number): Node {
    if (depth < 1) throw tooDeepError(this.#line);
    const close = node instanceof ObjectNode ? "}" : "]";
    node.lines = [];
    this.#at++;
    if (this.#take(close)) return node;
    do {
      if (node instanceof ObjectNode) {
        if (this.#peek() !== '"') this.#fail("a name in quotes");
        node.keys.push(this.#string());
        if (!this.#take(":")) this.#fail('":"');
      }
      this.#peek();
      node.lines.push(this.#line);
      node.values.push(this.#value(depth - 1));
    } while (this.#take(","));
    if (!this.#take(close)) this.#fail(`"," or "${close}"`);
    return node;
  }

  #string(): string {
    this.#at++;
    let value = this.#plainRun();
    const first = this.#codes();
    if (first.length) value += String.fromCharCode(...first);
    if (first.length === PIECES) value += this.#restOfLongString();
    if (this.#text[this.#at] !== '"') this.#fail("a closing quote");
    this.#at++;
    return value;
  }

  #restOfLongString(): string {
    const text = this.#text;
    let end = this.#at;
    for (let code; end < text.length && (code = text.charCodeAt(end)) !== QUOTE; ) end += code === BACKSLASH ? 2 : 1;
    try {
      const rest = JSON.parse(`"${text.slice(this.#at, end + 1)}`) as string;
      this.#at = end;
      return rest;
    } catch {
      // It has a `\x` escape, or a fault to be found. A string that is added to piece by piece takes 32 bytes for each.
      let rest = "";
      for (let codes = this.#codes(); codes.length; codes = this.#codes()) rest += String.fromCharCode(...codes);
      return rest;
    }
  }

  /** The next characters of a string, with their escapes read. */
  #codes(): number[] {
    const codes: number[] = [];
    while (codes.length < PIECES) {
      const code = this.#text.charCodeAt(this.#at);
      if (code === QUOTE || !(code >= SPACE)) break;
      this.#at++;
      codes.push(code === BACKSLASH ? this.#escape() : code);
    }
    return codes;
  }

  #plainRun(): string {
    const start = (PLAIN_RUN.lastIndex = this.#at);
    PLAIN_RUN.test(this.#text);
    this.#at = PLAIN_RUN.lastIndex;
    return detachedSlice(this.#text, start, this.#at);
  }

  #escape(): number {
    const simple = ESCAPES.get(this.#text.charCodeAt(this.#at));
    if (simple) {
      this.#at++;
      return simple;
    }
    HEX_ESCAPE.lastIndex = this.#at;
    const hex = HEX_ESCAPE.exec(this.#text) ?? this.#fail("an escape sequence");
    this.#at = HEX_ESCAPE.lastIndex;
    return Number.parseInt(hex[1] ?? hex[2] ?? "", 16);
  }

  /** The next character that is not white space. */
  #peek(): string | undefined {
    for (; this.#at < this.#text.length; this.#at++) {
      const char = this.#text[this.#at];
      if (char === "\n") this.#line++;
      else if (char !== " " && char !== "\r" && char !== "\t") return char;
    }
    return undefined;
  }

  #take(char: string): boolean {
    if (this.#peek() !== char) return false;
    this.#at++;
    return true;
  }

  #fail(expected: string): never {
    throw syntaxError("JSON", expected, this.#text, this.#at, this.#line);
  }
}

/** Says what a parser expected at a place, and what stands there. */
export function syntaxError(
  format: string,
  expected: string,
  text: string,
  at: number,
  line: number | undefined,
): Error {
  const column = at - text.lastIndexOf("\n", at - 1);
  if (at >= text.length) return textError("Syntax", `the ${format} ends early: expected ${expected}`, { line });
  const value = Array.from(text.slice(at, at + 40))
    .slice(0, 20)
    .join("");
  return textError("Syntax", `not valid ${format} at character ${column}: expected ${expected}`, { line, value });
}
