// Tells the cover of a workbook from a table.
import { filledTexts, type TableRecord } from "../table/record.js";
import { headsValues } from "./line-shapes.js";

const COVER_NAME =
  /^(?:cover|title|front|read ?me|info|intro|instructions?|about|notes|contents|deckblatt|titel|inhalt|hinweise|page de garde|sommaire|portada|capa|copertina|voorblad|表紙|封面|표지)(?![\p{L}\d])/iu;

/** Whether all the lines of a sheet are a title, labels with their values, or remarks under a name that says so. */
export function isCover(sheetName: string, lines: readonly TableRecord[]): boolean {
  const texts = lines.map(filledTexts);
  if (!lines.length || texts.some(({ length }) => length > 2)) return false;
  const pairs = texts.filter(({ length }) => length === 2);
  if (pairs.length ? pairs.every(([label = ""]) => /[:：]\s*$/.test(label)) : lines.length === 1) return true;
  const header = pairs[0] ? texts.indexOf(pairs[0]) : 0;
  return COVER_NAME.test(sheetName) && !headsValues(lines[header] as TableRecord, lines.slice(header + 1), 1);
}
