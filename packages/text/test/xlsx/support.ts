// Workbooks made of given XML, as other programs write them.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const escape = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A cell given as its XML after the reference: attributes, and what is inside. */
export const raw = (attributes: string, content = "") => ({ attributes, content });
/** A number in a format, which is a built-in id or a code. */
export const formatted = (value: number | string, format: number | string) => ({ content: `<v>${value}</v>`, format });
export const errorValue = (text: string) => raw('t="e"', `<v>${text}</v>`);

/** The parts of a workbook. A sheet is its XML, or rows of strings, numbers, booleans, nulls and the cells above. */
export function partsOf(sheets, { hidden = [], properties = "" } = {}) {
  const formats = [0];
  const strings = [];
  const cellXml = (cell, reference) => {
    if (cell == null) return "";
    if (typeof cell === "string") return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (typeof cell !== "object")
      return `<c r="${reference}"${typeof cell === "boolean" ? ' t="b"' : ""}><v>${Number(cell)}</v></c>`;
    return `<c r="${reference}" ${cell.attributes ?? `s="${formats.push(cell.format) - 1}"`}>${cell.content}</c>`;
  };
  const rowXml = (cells, index) =>
    `<row r="${index + 1}">${cells.map((cell, at) => cellXml(cell, String.fromCharCode(65 + at) + (index + 1))).join("")}</row>`;
  const named = Object.entries(Array.isArray(sheets) || typeof sheets === "string" ? { Sheet1: sheets } : sheets);
  const sheetParts = named.map(([, rows], index) => [
    `xl/sheet${index}.xml`,
    typeof rows === "string" ? rows : `<worksheet><sheetData>${rows.map(rowXml).join("")}</sheetData></worksheet>`,
  ]);
  const link = (id, type, target) => `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`;
  const tab = ([name], index) =>
    `<sheet name="${escape(name)}" r:id="s${index}"${hidden.includes(name) ? ' state="hidden"' : ""}/>`;
  const idOf = (format, index) => (typeof format === "number" ? format : 164 + index);
  const code = (format, index) =>
    typeof format === "number" ? "" : `<numFmt numFmtId="${idOf(format, index)}" formatCode="${escape(format)}"/>`;
  return {
    ...Object.fromEntries(sheetParts),
    "_rels/.rels": `<Relationships>${link("w", "officeDocument", "xl/book.xml")}</Relationships>`,
    "xl/book.xml": `<workbook>${properties}<sheets>${named.map(tab).join("")}</sheets></workbook>`,
    "xl/_rels/book.xml.rels": `<Relationships>${named.map((_, index) => link(`s${index}`, "worksheet", `sheet${index}.xml`)).join("")}${link("t", "styles", "/xl/styles.xml")}${link("x", "sharedStrings", "strings.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${formats.map(code).join("")}</numFmts><cellXfs>${formats.map((format, index) => `<xf numFmtId="${idOf(format, index)}"/>`).join("")}</cellXfs></styleSheet>`,
    "xl/strings.xml": `<sst>${strings.map((text) => `<si><t>${escape(text)}</t></si>`).join("")}</sst>`,
  };
}

export function zipOf(parts, options = {}) {
  const entries = Object.entries(parts).map(([path, part]) => [path, typeof part === "string" ? strToU8(part) : part]);
  return zipSync(Object.fromEntries(entries), options);
}

export const workbookOf = (sheets, options?) => zipOf(partsOf(sheets, options));
export const partText = (bytes, path = "xl/worksheets/sheet1.xml") => strFromU8(unzipSync(bytes)[path]);
export const bytesOf = async (stream) => new Uint8Array(await new Response(stream).arrayBuffer());
