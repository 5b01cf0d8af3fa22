// Finds a workbook's sheets, and what is needed to read their cells.
import { textError } from "../../core/errors.js";
import { listChoices } from "../../plan/describe.js";
import type { DateSystem } from "../../table/serial.js";
import type { XlsxOptions } from "../options.js";
import { damagedError, type ZipEntry } from "../zip/directory.js";
import type { StoredFile } from "../zip/stored-file.js";
import { otherFormatError } from "./other-files.js";
import { type PartElement, WorkbookPackage } from "./package.js";
import { decodeEscapes } from "./strings.js";
import { type CellStyle, cellStylesOf, isTrue } from "./styles.js";

/** What the meaning of a sheet's cells depends on. */
export interface SheetSettings {
  readonly options: XlsxOptions;
  readonly dateSystem: DateSystem;
}

/** A workbook, opened at one sheet. */
export interface Workbook extends SheetSettings {
  /** The names of the visible sheets, in the order of their tabs. */
  readonly sheetNames: readonly string[];
  readonly sheetName: string;
  readonly sheet: ZipEntry;
  readonly sharedStrings: ZipEntry | undefined;
  readonly styles: readonly CellStyle[];
}

interface SheetTab {
  readonly name: string;
  readonly isVisible: boolean;
  readonly path: string | undefined;
}

export function openWorkbook(file: StoredFile, options: XlsxOptions): Workbook {
  const parts = new WorkbookPackage(file, options);
  const path = workbookPathOf(parts);
  const elements = parts.elementsOf(path, ["workbook", "sheet", "workbookPr", "fileVersion"]);
  if (elements[0]?.name !== "workbook") throw otherFormatError("an Office document, but not a workbook");
  const relationships = parts.relationshipsOf(path);
  const byId = new Map(relationships.map((each) => [each.id, each]));
  const pathOf = (type: string): string | undefined =>
    relationships.find((each) => each.type === type && parts.has(each.path))?.path;

  const tabs = elements.flatMap(({ parent, attributes }): SheetTab[] => {
    const target = byId.get(attributes.get("id"));
    if (parent !== "sheets" || (target && target.type !== "worksheet")) return [];
    const isVisible = (attributes.get("state") ?? "visible") === "visible";
    return [{ name: decodeEscapes(attributes.get("name") ?? ""), isVisible, path: target?.path }];
  });
  const tab = chooseSheet(tabs, options.sheet);
  if (!tab.path) throw damagedError(`the sheet ${JSON.stringify(tab.name)} is missing`);
  const [stringsPath, stylesPath] = [
    pathOf("sharedStrings"),
    relationships.find(({ type }) => type === "styles")?.path,
  ];
  return {
    options,
    sheetNames: tabs.filter(({ isVisible }) => isVisible).map(({ name }) => name),
    sheetName: tab.name,
    sheet: parts.open(tab.path),
    sharedStrings: stringsPath === undefined ? undefined : parts.open(stringsPath),
    styles: stylesPath === undefined ? [] : cellStylesOf(parts.elementsOf(stylesPath, ["numFmt", "xf"])),
    dateSystem: dateSystemOf(elements),
  };
}

function workbookPathOf(parts: WorkbookPackage): string {
  const path = parts.relationshipsOf("").find(({ type }) => type === "officeDocument")?.path;
  if (path?.endsWith(".bin")) throw otherFormatError("an Excel binary workbook (.xlsb)");
  if (path !== undefined) return path;
  if (parts.has("content.xml")) throw otherFormatError("an OpenDocument file (.ods)");
  if (parts.has("Index/Document.iwa")) throw otherFormatError("an Apple Numbers file");
  throw textError("Syntax", "expected an xlsx workbook, but this zip holds none");
}

function chooseSheet(tabs: readonly SheetTab[], wanted: string | number = 1): SheetTab {
  const visible = tabs.filter(({ isVisible }) => isVisible);
  const loose = (name: string): string => name.trim().toLowerCase();
  const named = (text: string) =>
    tabs.find(({ name }) => name === text) ?? tabs.find(({ name }) => loose(name) === loose(text));
  // A flag or a header's parameter gives a position as text.
  const tab = (typeof wanted === "string" ? named(wanted) : undefined) ?? visible[Number(wanted) - 1];
  if (tab) return tab;
  if (!tabs.length) throw textError("Invalid", "this workbook has no sheet with cells");
  const choices = listChoices(tabs.map(({ name }) => name));
  throw textError(
    "Invalid",
    `this workbook has no sheet ${JSON.stringify(wanted)}; set the option sheet to ${choices}`,
  );
}

function dateSystemOf(elements: readonly PartElement[]): DateSystem {
  if (elements.some(({ attributes }) => isTrue(attributes.get("date1904")))) return "1904";
  return elements.some(({ attributes }) => attributes.get("appName") === "Calc") ? "libreOffice" : "1900";
}
