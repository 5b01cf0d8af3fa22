// Cuts a long document into pieces, each a few children of one element, that the usual parser can take.
import { APOSTROPHE, countBreaks, QUOTE } from "../bytes/ascii.js";
import { LineCounter } from "../bytes/line-counter.js";
import { decodeUtf8 } from "../bytes/platform.js";
import { textError } from "../core/errors.js";
import { limitOf, type TextOptions } from "../core/options.js";
import type { Steps } from "../core/steps.js";
import { tooDeepError } from "../tree/nodes.js";
import { maxElementDepth, type ParsedElement, parseElements } from "./parse.js";

const [BANG, AMPERSAND, SLASH, LESS_THAN, EQUALS, GREATER_THAN, QUESTION_MARK] = [
  0x21, 0x26, 0x2f, 0x3c, 0x3d, 0x3e, 0x3f,
];
const PIECE_BYTES = 16 * 1024;
/** How many references in a tag count for an attribute. */
const REFERENCES_OF_ATTRIBUTE = 64;
const SECTIONS = [
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
  ["<?", "?>"],
] as const;

interface OpenElement {
  readonly start: number;
  /** Where its start tag ends. */
  readonly contentStart: number;
  /** Where the content that has not been parsed begins. */
  rest: number;
  /** What has been parsed, once it has proved long. */
  long: { readonly line: number; readonly children: ParsedElement[]; text: string } | undefined;
}

export class LongXmlParser {
  readonly #open: OpenElement[] = [];
  readonly #lines: LineCounter;

  /** @param bytes Valid UTF-8. */
  constructor(
    readonly bytes: Uint8Array,
    readonly options: TextOptions,
  ) {
    this.#lines = new LineCounter(bytes);
  }

  *document(): Steps<ParsedElement> {
    const { bytes } = this;
    const open = this.#open;
    for (let textStart = 0, at = bytes.indexOf(LESS_THAN); at >= 0; textStart = at, at = bytes.indexOf(LESS_THAN, at)) {
      const inner = open.at(-1);
      if (inner && at - textStart > PIECE_BYTES) yield* this.#parseLongText(textStart, at);
      if (inner && at - inner.rest > PIECE_BYTES) {
        this.#parseUpTo(at);
        yield;
      }
      const [start, second] = [at, bytes[at + 1]];
      const isSection = second === BANG || second === QUESTION_MARK;
      at = isSection ? this.#endOfSection(start) : this.#endOfTag(start);
      if (at < 0 || (second === SLASH && open.length < 2)) break;
      if (second === SLASH) this.#close(at);
      else if (!isSection && bytes[at - 2] !== SLASH) open.push({ start, contentStart: at, rest: at, long: undefined });
      if (open.length > maxElementDepth(this.options)) throw tooDeepError(this.#lines.lineAt(start));
    }
    // This is the root, unless the text is broken, in which case the parser says how.
    const last = open.findLast(({ long }) => long);
    return last ? this.#finish(last, bytes.length) : parseElements(this.#text(0, bytes.length), this.options, 1);
  }

  /** Text takes long if it has many references, and can be cut before any of them. */
  *#parseLongText(start: number, end: number): Steps {
    const text = this.bytes.subarray(0, end);
    for (let at = start; (at = text.indexOf(AMPERSAND, at + PIECE_BYTES)) >= 0; ) {
      this.#parseUpTo(at);
      yield;
    }
  }

  /** Parses the content of every open element, up to the next open one, or else to `end`. */
  #parseUpTo(end: number): void {
    for (const [level, element] of this.#open.entries()) {
      const until = this.#open[level + 1]?.start ?? end;
      element.long ??= { line: this.#lines.lineAt(element.start), children: [], text: "" };
      if (until === element.rest) continue;
      const content = `<piece>${this.#text(element.rest, until)}</piece>`;
      const { children, text } = parseElements(content, this.options, this.#lines.lineAt(element.rest));
      element.long.children.push(...children);
      element.long.text += text;
      element.rest = until;
    }
  }

  #close(end: number): void {
    const element = this.#open.at(-1) as OpenElement;
    const parent = this.#open.at(-2) as OpenElement;
    if (element.long) {
      parent.long?.children.push(this.#finish(element, end));
      parent.rest = end;
    }
    this.#open.pop();
  }

  /** Parses a long element's tags with the rest of its content. The root has all that stands around it too. */
  #finish(element: OpenElement, end: number): ParsedElement {
    const { contentStart, rest } = element;
    const { line, children, text } = element.long as NonNullable<OpenElement["long"]>;
    const start = element === this.#open[0] ? 0 : element.start;
    const firstLine = this.#lines.lineAt(rest) - countBreaks(this.bytes, start, contentStart);
    const last = parseElements(this.#text(start, contentStart) + this.#text(rest, end), this.options, firstLine);
    children.push(...last.children);
    const attributes = last.attributes.map((attribute) => ({ ...attribute, line }));
    return { ...last, line, attributes, children, text: text + last.text, isLong: true };
  }

  /** The position after a tag, or -1. */
  #endOfTag(start: number): number {
    const { bytes } = this;
    for (let at = start + 1, attributes = 0, quote = 0; at < bytes.length; at++) {
      const byte = bytes[at] as number;
      if (byte === AMPERSAND) this.#checkAttributes((attributes += 1 / REFERENCES_OF_ATTRIBUTE), start);
      else if (quote) quote = byte === quote ? 0 : quote;
      else if (byte === GREATER_THAN) return at + 1;
      else if (byte === EQUALS) this.#checkAttributes(++attributes, start);
      else if (byte === QUOTE || byte === APOSTROPHE) quote = byte;
    }
    return -1;
  }

  /** A tag cannot be cut. */
  #checkAttributes(count: number, start: number): void {
    const limit = limitOf(this.options, "columns");
    if (count <= limit) return;
    const message = `an element has more than the ${limit} attributes that limits.columns allows, or too many references in them`;
    throw textError("TooManyColumns", message, { line: this.#lines.lineAt(start) });
  }

  /** The position after a comment, a CDATA section or an instruction, or -1. */
  #endOfSection(start: number): number {
    const { bytes } = this;
    const section = SECTIONS.find(([opener]) => this.#spells(opener, start));
    if (!section) return -1;
    const [opener, closer] = section;
    let at = start + opener.length + closer.length - 2;
    do at = bytes.indexOf(GREATER_THAN, at + 1);
    while (at >= 0 && !this.#spells(closer, at + 1 - closer.length));
    return at < 0 ? at : at + 1;
  }

  #spells(ascii: string, start: number): boolean {
    for (let at = 0; at < ascii.length; at++) if (this.bytes[start + at] !== ascii.charCodeAt(at)) return false;
    return true;
  }

  #text(start: number, end: number): string {
    return decodeUtf8(this.bytes.subarray(start, end));
  }
}
