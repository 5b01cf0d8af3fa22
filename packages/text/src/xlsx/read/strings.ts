// The text of a workbook: shared strings, and those that stand in their cells.
import { checkValueCount } from "../../codec/value-limit.js";
import type { TextOptions } from "../../core/options.js";
import type { ElementVisitor } from "./part-scanner.js";
import { nameCode, type XmlCursor } from "./xml-cursor.js";

const [ITEM, RUN, TEXT] = ["si", "r", "t"].map(nameCode);

export function sharedStringsVisitor(strings: string[], options: TextOptions): ElementVisitor {
  return (cursor, depth) => {
    if (depth !== 1 || cursor.code !== ITEM) return false;
    checkValueCount(strings.push(readRichText(cursor) ?? ""), options);
    return true;
  };
}

/** Joins the runs of an `si` or `is`, without their fonts and pronunciation. Returns undefined if it has no `t`. */
export function readRichText(cursor: XmlCursor): string | undefined {
  let text: string | undefined;
  for (let depth = Number(cursor.enter()); depth > 0; ) {
    if (!cursor.nextTag()) depth--;
    else if (cursor.code === TEXT) text = (text ?? "") + (cursor.enter() ? decodeEscapes(cursor.readText()) : "");
    else if (cursor.code === RUN) depth += Number(cursor.enter());
    else cursor.skipElement();
  }
  return text;
}

/** `_x000D_` is how a workbook spells what XML cannot hold. */
export function decodeEscapes(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}
