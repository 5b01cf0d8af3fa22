// The XML of a sheet's rows, as bytes.
import type { OutputBuffer } from "../../bytes/output-buffer.js";
import { printInteger, printNumber } from "../../fast/print-scalars.js";
import { columnLetters } from "../reference.js";
import type { WrittenCell } from "./cells.js";
import { STYLE_ID, STYLES } from "./styles.js";

/** ASCII that is put eight bytes at a time. */
interface Markup {
  readonly words: Float64Array;
  readonly length: number;
}

function markup(text: string): Markup {
  const bytes = new DataView(new TextEncoder().encode(text.padEnd(text.length + 7)).buffer);
  const words = Float64Array.from({ length: Math.ceil(text.length / 8) }, (_, at) => bytes.getFloat64(8 * at, true));
  return { words, length: text.length };
}

function put(view: DataView, at: number, { words, length }: Markup): number {
  for (let index = 0; index < words.length; index++) view.setFloat64(at + 8 * index, words[index] as number, true);
  return at + length;
}

const textStart = (style: number): string => `" s="${style}" t="inlineStr"><is>`;

const ROW_START = markup('<row r="');
const TAG_END = markup('">');
const ROW_END = markup("</row>");
const NUMBER_STARTS = STYLES.map((_, style) => markup(style ? `" s="${style}"><v>` : '"><v>'));
const NUMBER_END = markup("</v></c>");
const TRUE = markup('" t="b"><v>1</v></c>');
const FALSE = markup('" t="b"><v>0</v></c>');
const TEXT_START = markup(`${textStart(STYLE_ID.text)}<t>`);
const TEXT_END = markup("</t></is></c>");
const PLACEHOLDER = markup(`${textStart(STYLE_ID.quotedText)}</is></c>`);
/** More than a cell takes without its text. */
const CELL_ROOM = 128;

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
// XML forbids most control characters, and reads a CR as an LF.
// oxlint-disable-next-line no-control-regex -- They are what is looked for.
const ESCAPED = /[&<>\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-fA-F]{4})/g;

export class RowXmlPrinter {
  readonly #cellStarts: Markup[] = [];

  /** @param dateStyles For each column, the most detailed style that its dates have had, which the next ones get too. */
  constructor(
    readonly output: OutputBuffer,
    readonly dateStyles: number[],
  ) {}

  print(cells: readonly WrittenCell[], line: number, textStyle: number = STYLE_ID.text): void {
    const { output } = this;
    let view = output.room(CELL_ROOM);
    output.at = put(view, printInteger(view, put(view, output.at, ROW_START), line), TAG_END);
    for (let position = 0; position < cells.length; position++) {
      const cell = cells[position];
      if (cell === undefined) continue;
      view = output.room(typeof cell === "string" ? CELL_ROOM + 3 * cell.length : CELL_ROOM);
      const cellStart = (this.#cellStarts[position] ??= markup(`<c r="${columnLetters(position)}`));
      const at = printInteger(view, put(view, output.at, cellStart), line);
      if (typeof cell === "number") output.at = putNumber(view, at, cell, STYLE_ID.general);
      else if (typeof cell === "boolean") output.at = put(view, at, cell ? TRUE : FALSE);
      else if (cell === null) output.at = put(view, at, PLACEHOLDER);
      else if (typeof cell === "object")
        output.at = putNumber(view, at, cell.value, this.#styleIn(position, cell.style));
      else {
        const end = textStyle === STYLE_ID.text ? putPlainText(view, put(view, at, TEXT_START), cell) : -1;
        output.at = end < 0 ? at : put(view, end, TEXT_END);
        if (end < 0) output.text(textXml(cell, textStyle));
      }
    }
    output.at = put(output.room(CELL_ROOM), output.at, ROW_END);
  }

  #styleIn(position: number, style: number): number {
    return isDateStyle(style) ? (this.dateStyles[position] = Math.max(this.dateStyles[position] ?? 0, style)) : style;
  }
}

export function isDateStyle(style: number): boolean {
  return style >= STYLE_ID.date && style <= STYLE_ID.dateTimeMs;
}

function putNumber(view: DataView, at: number, value: number, style: number): number {
  return put(view, printNumber(view, put(view, at, NUMBER_STARTS[style] as Markup), value), NUMBER_END);
}

/** Returns -1 for text that needs more than to be encoded. */
function putPlainText(view: DataView, start: number, text: string): number {
  const { length } = text;
  if (!length || text.charCodeAt(0) === 0x20 || text.charCodeAt(length - 1) === 0x20) return -1;
  let at = start;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80) {
      if (code < 0x20 || code === 0x26 || (code | 2) === 0x3e) return -1;
      if (code === 0x5f && text.charCodeAt(index + 1) === 0x78) return -1;
      view.setUint8(at++, code);
    } else if (code < 0x800) {
      view.setUint16(at, 0xc080 | ((code >> 6) << 8) | (code & 0x3f));
      at += 2;
    } else if (code < 0xd800) {
      view.setUint8(at, 0xe0 | (code >> 12));
      view.setUint16(at + 1, 0x8080 | (((code >> 6) & 0x3f) << 8) | (code & 0x3f));
      at += 3;
    } else return -1;
  }
  return at;
}

function textXml(text: string, usualStyle: number): string {
  const wraps = usualStyle === STYLE_ID.text && text.includes("\n");
  const style = !text ? STYLE_ID.quotedText : wraps ? STYLE_ID.lines : usualStyle;
  const escaped = text.replace(
    ESCAPED,
    (found) => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
  return `${textStart(style)}<t xml:space="preserve">${escaped}</t></is></c>`;
}
