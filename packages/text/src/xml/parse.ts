// Bytes or text to elements.
import { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { textError } from "../core/errors.js";
import { limitOf, type TextOptions } from "../core/options.js";
import { decodeText, encodingOf } from "../encoding/decode.js";
import { tooDeepError } from "../tree/nodes.js";
import { decodeName } from "./names.js";

/** An element without its namespaces. */
export interface ParsedElement {
  readonly name: string;
  readonly line: number;
  readonly isNil: boolean;
  /** The value of `i:type`, with its prefix. */
  readonly type: string | undefined;
  /** The attributes that are in no namespace. */
  readonly attributes: readonly ParsedElement[];
  readonly children: readonly ParsedElement[];
  /** All its own text, that between its children included. */
  readonly text: string;
  /** Whether it is to be read in steps. */
  readonly isLong?: boolean;
}

const NONE: readonly ParsedElement[] = [];
// A dictionary's entry and a variant's box are elements too. The exact depth is known once the plan is.
const ELEMENTS_PER_LEVEL = 4;

export function decodeDocument(input: string | Uint8Array, options: TextOptions): string {
  return decodeText(input, input instanceof Uint8Array ? withDeclaredEncoding(input, options) : options);
}

export function maxElementDepth(options: TextOptions): number {
  return (limitOf(options, "depth") + 1) * ELEMENTS_PER_LEVEL;
}

export function parseElements(given: string, options: TextOptions, firstLine: number): ParsedElement {
  // The parser would do this too, but in quadratic time.
  const text = given.replace(/\r\n?/g, "\n");
  const lineAt = lineFinder(text, firstLine);
  try {
    rejectDtdAndDeepNesting(text, maxElementDepth(options), lineAt);
    return elementOf(parseXml(text, { includeOffsets: true }).root as XmlElement, lineAt);
  } catch (error) {
    if (error instanceof RangeError) throw tooDeepError();
    if (!(error instanceof XmlError)) throw error;
    const [reason = ""] = error.message.split(" (line ", 1);
    const message = reason.charAt(0).toLowerCase() + reason.slice(1, 200);
    throw textError("Syntax", message, { line: lineAt(offsetOf(text, error.pos)) });
  }
}

/** A byte-order mark outranks the option, and the option outranks the declaration. */
export function withDeclaredEncoding(input: Uint8Array, options: TextOptions): TextOptions {
  if (encodingOf(input, options)) return options;
  const head = String.fromCharCode(...input.subarray(0, 200));
  const encoding = /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)["']/.exec(head)?.[1];
  // .NET declares UTF-16 for a string, which is then sent as UTF-8. Real UTF-16 has shown itself above.
  if (encoding === undefined || /^utf-?16/i.test(encoding)) return options;
  try {
    encodingOf(input, { encoding });
  } catch {
    throw textError("Syntax", `the declared encoding "${encoding}" is not known`, { line: 1 });
  }
  return { encoding };
}

const MARKUP = /<(?:!--|!\[CDATA\[|\?|!DOCTYPE|\/|[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*>)/g;
const CLOSERS: Readonly<Record<string, string>> = { "<!--": "-->", "<![CDATA[": "]]>", "<?": "?>" };

/** Refuses what the parser must not see: a DTD, and nesting that would overflow its stack. */
function rejectDtdAndDeepNesting(text: string, limit: number, lineAt: (offset: number) => number): void {
  let depth = 0;
  MARKUP.lastIndex = 0;
  for (let match = MARKUP.exec(text); match; match = MARKUP.exec(text)) {
    const [markup] = match;
    if (markup.endsWith(">")) {
      if (!markup.endsWith("/>") && ++depth > limit) throw tooDeepError(lineAt(match.index));
    } else if (markup === "</") depth--;
    else if (markup === "<!DOCTYPE") {
      throw textError("Syntax", "a DTD is not accepted; remove the DOCTYPE", { line: lineAt(match.index) });
    } else {
      MARKUP.lastIndex = text.indexOf(CLOSERS[markup] as string, MARKUP.lastIndex);
      if (MARKUP.lastIndex < 0) return;
    }
  }
}

function elementOf(source: XmlElement, lineAt: (offset: number) => number): ParsedElement {
  const line = lineAt(source.start);
  const attributes: ParsedElement[] = [];
  let isNil = false;
  let type: string | undefined;
  for (const name in source.attributes) {
    const text = source.attributes[name] as string;
    if (name === "xmlns" || name.startsWith("xmlns:")) continue;
    if (name.endsWith(":nil")) isNil = /^\s*(true|1)\s*$/.test(text);
    else if (name.endsWith(":type")) type = text.trim();
    else if (name.endsWith(":Ref")) throw textError("Syntax", "references (z:Ref) are not read from XML", { line });
    else if (!name.includes(":")) attributes.push(leafOf(decodeName(name), line, text));
  }
  const children: ParsedElement[] = [];
  let text = "";
  for (const child of source.children) {
    if (child instanceof XmlElement) children.push(elementOf(child, lineAt));
    else if (child instanceof XmlText) text += child.text;
  }
  // Most elements have neither, and a long document keeps them all.
  const [ownAttributes, ownChildren] = [attributes.length ? attributes : NONE, children.length ? children : NONE];
  return { name: decodeName(source.name), line, isNil, type, attributes: ownAttributes, children: ownChildren, text };
}

export function leafOf(name: string, line: number, text: string): ParsedElement {
  return { name, line, isNil: false, type: undefined, attributes: NONE, children: NONE, text };
}

/** Counts lines from where it left off, since offsets are asked for in order. */
function lineFinder(text: string, line: number): (offset: number) => number {
  let next = text.indexOf("\n");
  return (offset) => {
    for (; next >= 0 && next < offset; next = text.indexOf("\n", next + 1)) line++;
    return line;
  };
}

/** The parser counts code points. */
function offsetOf(text: string, position: number): number {
  let offset = 0;
  for (let count = 0; count < position; count++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}
