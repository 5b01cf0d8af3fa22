// Says what a file is, when it is not a workbook that can be read.
import { type TextError, textError } from "../../core/errors.js";
import type { StoredFile } from "../zip/stored-file.js";

const PIECE = 1024 * 1024;
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
/** The entries of a compound file's directory have this length, and begin with their names. */
const COMPOUND_ENTRY = 128;

export function otherFormatError(what: string): TextError {
  return textError("Syntax", `this is ${what}; save it as an Excel workbook (.xlsx)`);
}

export function assertZip(file: StoredFile): void {
  const start = file.read(0, 64);
  if (start[0] === 0x50 && start[1] === 0x4b && (start[2] ?? 0) < 9) return;
  if (!start.length) throw textError("Syntax", "expected an xlsx workbook, but the file is empty");
  if (COMPOUND_FILE.every((byte, index) => start[index] === byte)) throw compoundFileError(file);
  const text = new TextDecoder().decode(start).trimStart();
  if (text.startsWith("<")) throw otherFormatError("HTML or XML, not a zip");
  throw textError("Syntax", "expected an xlsx workbook, but this is not a zip; if it is text, read it as CSV");
}

function compoundFileError(file: StoredFile): TextError {
  const decoder = new TextDecoder("utf-16le");
  for (let start = 0; start < file.size; start += PIECE) {
    const piece = file.read(start, PIECE);
    for (let at = 0; at < piece.length; at += COMPOUND_ENTRY) {
      const name = piece[at + 1] === 0 && piece[at] ? decoder.decode(piece.subarray(at, at + 34)) : "";
      if (name.startsWith("EncryptedPackage\0"))
        return textError("Syntax", "this workbook is encrypted with a password; save a copy without one");
      if (/^(?:Workbook|Book)\0/i.test(name)) return otherFormatError("an Excel 97-2003 workbook (.xls)");
    }
  }
  return otherFormatError("an old Office file, such as an Excel 97-2003 workbook");
}
