// The XML of a workbook with one sheet, apart from its rows.
import { textError } from "../../core/errors.js";
import type { XlsxOptions } from "../options.js";
import { stylesXml } from "./styles.js";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml";

export const XLSX_MEDIA_TYPE = `${SPREADSHEET}.sheet`;
export const SHEET_PATH = "xl/worksheets/sheet1.xml";
export const SHEET_END = "</sheetData></worksheet>";

export function sheetNameOf({ sheet }: XlsxOptions): string {
  if (typeof sheet !== "string") return "Sheet1";
  if (sheet && sheet.length <= 31 && !/[\\/?*:[\]\p{Cc}\p{Cs}\ufffe\uffff]|^'|'$|^history$/iu.test(sheet)) return sheet;
  const rule = "1 to 31 characters, none of \\ / ? * : [ ], no apostrophe at either end, and is not History";
  throw textError("Unsupported", `${JSON.stringify(sheet)} cannot name a sheet: a name has ${rule}`);
}

/** The text of each part but the sheet, by its path. */
export function partsBesideSheet(sheetName: string): Record<string, string> {
  const name = sheetName
    .replace(/_(?=x[\da-fA-F]{4}_)/g, "_x005F_")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const override = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="${SPREADSHEET}.${type}+xml"/>`;
  return {
    "[Content_Types].xml":
      `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      override("xl/workbook.xml", "sheet.main") +
      override(SHEET_PATH, "worksheet") +
      override("xl/styles.xml", "styles") +
      override("xl/sharedStrings.xml", "sharedStrings") +
      "</Types>",
    "_rels/.rels": relationshipsXml({ officeDocument: "xl/workbook.xml" }),
    "xl/workbook.xml":
      `${DECLARATION}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><workbookPr/>` +
      `<bookViews><workbookView/></bookViews><sheets><sheet name="${name}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationshipsXml({
      worksheet: "worksheets/sheet1.xml",
      styles: "styles.xml",
      sharedStrings: "sharedStrings.xml",
    }),
    "xl/styles.xml": `${DECLARATION}<styleSheet xmlns="${MAIN}">${stylesXml()}</styleSheet>`,
    // Text stands in its cells, but some readers wait for this part.
    "xl/sharedStrings.xml": `${DECLARATION}<sst xmlns="${MAIN}" count="0" uniqueCount="0"/>`,
  };
}

function relationshipsXml(targets: Readonly<Record<string, string>>): string {
  const each = Object.entries(targets).map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join("")}</Relationships>`;
}

/** What stands before the rows. */
export function sheetStart(widths: readonly number[], hasHeader: boolean): string {
  const pane = hasHeader ? '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' : "";
  const columns = widths.map(
    (width, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  return (
    `${DECLARATION}<worksheet xmlns="${MAIN}">` +
    `<sheetViews><sheetView tabSelected="1" workbookViewId="0">${pane}</sheetView></sheetViews>` +
    `${columns.length ? `<cols>${columns.join("")}</cols>` : ""}<sheetData>`
  );
}
