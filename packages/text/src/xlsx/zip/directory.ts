// Lists a zip's entries. fflate's own reader cannot serve: it hides their checksums and inflates each one whole.
import { type TextError, textError } from "../../core/errors.js";
import type { StoredFile } from "./stored-file.js";

export interface ZipEntry {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly packedSize: number;
  readonly size: number;
  readonly headerAt: number;
}

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_HEADER = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_EXTRA = 1;
/** Stands in for a number that is too large for its field. */
const IN_ZIP64 = 0xffffffff;
const END_LENGTH = 22;
const LOCATOR_LENGTH = 20;
const LONGEST_COMMENT = 0xffff;
const LONGEST_DIRECTORY = 16 * 1024 * 1024;

export function damagedError(cause: string): TextError {
  return textError("Syntax", `this workbook is damaged: ${cause}`);
}

export function readDirectory(file: StoredFile): ZipEntry[] {
  try {
    return entriesOf(findDirectory(file));
  } catch (error) {
    throw error instanceof RangeError ? damagedError("the directory of its zip cannot be read") : error;
  }
}

/** Where an entry's bytes begin. */
export function dataStartOf(file: StoredFile, { name, headerAt }: ZipEntry): number {
  const header = viewOf(file.read(headerAt, 30));
  if (header.byteLength < 30 || header.getUint32(0, true) !== LOCAL_HEADER)
    throw damagedError(`${name} is not where its zip says`);
  return headerAt + 30 + header.getUint16(26, true) + header.getUint16(28, true);
}

function findDirectory(file: StoredFile): Uint8Array {
  const tailAt = Math.max(file.size - LOCATOR_LENGTH - END_LENGTH - LONGEST_COMMENT, 0);
  const tail = viewOf(file.read(tailAt, file.size - tailAt));
  const isEnd = (at: number): boolean =>
    tail.getUint32(at, true) === DIRECTORY_END && at + END_LENGTH + tail.getUint16(at + 20, true) <= tail.byteLength;
  let at = tail.byteLength - END_LENGTH;
  while (at >= 0 && !isEnd(at)) at--;
  if (at < 0) throw textError("Syntax", "this workbook is cut off: the end of its zip is missing");

  let [length, start] = [tail.getUint32(at + 12, true), tail.getUint32(at + 16, true)];
  if (at >= LOCATOR_LENGTH && tail.getUint32(at - LOCATOR_LENGTH, true) === ZIP64_LOCATOR) {
    const end = viewOf(file.read(uint64(tail, at - 12), 56));
    [length, start] = [uint64(end, 40), uint64(end, 48)];
  }
  if (length > LONGEST_DIRECTORY || start + length > file.size) throw new RangeError();
  return file.read(start, length);
}

function entriesOf(directory: Uint8Array): ZipEntry[] {
  const view = viewOf(directory);
  const decoder = new TextDecoder();
  const entries: ZipEntry[] = [];
  for (let at = 0; at < directory.length; ) {
    if (view.getUint32(at, true) !== DIRECTORY_HEADER) throw new RangeError();
    const extrasAt = at + 46 + view.getUint16(at + 28, true);
    const commentAt = extrasAt + view.getUint16(at + 30, true);
    const large = zip64NumbersOf(viewOf(directory.subarray(extrasAt, commentAt)));
    const widened = (small: number): number => (small === IN_ZIP64 ? (large.shift() ?? small) : small);
    entries.push({
      name: decoder.decode(directory.subarray(at + 46, extrasAt)),
      isEncrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      crc: view.getUint32(at + 16, true),
      // In the order of the Zip64 field.
      size: widened(view.getUint32(at + 24, true)),
      packedSize: widened(view.getUint32(at + 20, true)),
      headerAt: widened(view.getUint32(at + 42, true)),
    });
    at = commentAt + view.getUint16(at + 32, true);
  }
  return entries;
}

function zip64NumbersOf(extras: DataView): number[] {
  for (let at = 0; at + 4 <= extras.byteLength; at += 4 + extras.getUint16(at + 2, true)) {
    if (extras.getUint16(at, true) !== ZIP64_EXTRA) continue;
    return Array.from({ length: extras.getUint16(at + 2, true) >> 3 }, (_, index) =>
      uint64(extras, at + 4 + 8 * index),
    );
  }
  return [];
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
