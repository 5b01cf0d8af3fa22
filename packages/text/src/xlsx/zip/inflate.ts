// The bytes of a zip's entry, in chunks, held to the size and the checksum that the zip declares.
import { Inflate } from "fflate";
import { TextError, textError } from "../../core/errors.js";
import { damagedError, dataStartOf, type ZipEntry } from "./directory.js";
import type { StoredFile } from "./stored-file.js";
import { createChecksum, zlib } from "./zlib.js";

const STORED = 0;
const DEFLATED = 8;
/** Deflate can grow a piece a thousandfold. */
const PACKED_PIECE = 16 * 1024;
const CHUNK = 64 * 1024;
/** As much as a reader takes in one step. */
const INFLATED_PIECE = 16 * 1024;
/** Without waiting, zlib can only inflate an entry whole. */
const LARGEST_WHOLE = 256 * 1024 * 1024;

export function* inflateEntry(file: StoredFile, entry: ZipEntry, largestWhole = LARGEST_WHOLE): Generator<Uint8Array> {
  const check = new EntryCheck(entry);
  try {
    for (const chunk of chunksOfEntry(file, entry, largestWhole)) yield check.pass(chunk);
  } catch (error) {
    throw check.explain(error);
  }
  check.finish();
}

/** Like `inflateEntry`, in bounded memory, and on another thread where there is zlib. */
export async function* streamEntry(file: StoredFile, entry: ZipEntry): AsyncGenerator<Uint8Array> {
  if (!zlib || entry.method !== DEFLATED) return yield* inflateEntry(file, entry);
  const { pipeline } = globalThis.process.getBuiltinModule("node:stream");
  const check = new EntryCheck(entry);
  // An error of either stream reaches the loop.
  const chunks = pipeline(packedPieces(file, entry, CHUNK), zlib.createInflateRaw({ chunkSize: CHUNK }), () => {});
  try {
    for await (const chunk of chunks) yield check.pass(chunk as Uint8Array);
  } catch (error) {
    throw check.explain(error);
  }
  check.finish();
}

function* chunksOfEntry(file: StoredFile, entry: ZipEntry, largestWhole: number): Generator<Uint8Array> {
  if (entry.method === STORED) return yield* packedPieces(file, entry, CHUNK);
  if (zlib && entry.size <= largestWhole) {
    const packed = file.read(dataStartOf(file, entry), entry.packedSize);
    const whole = zlib.inflateRawSync(packed, { chunkSize: entry.size + 64, maxOutputLength: entry.size + 1 });
    return yield* chunksIn(whole);
  }
  const chunks: Uint8Array[] = [];
  const inflater = new Inflate((chunk) => chunks.push(chunk));
  for (const piece of packedPieces(file, entry, PACKED_PIECE)) {
    inflater.push(piece);
    for (const chunk of chunks.splice(0)) yield* chunksIn(chunk);
  }
  inflater.push(new Uint8Array(), true);
  yield* chunks;
}

function* chunksIn(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += INFLATED_PIECE) yield bytes.subarray(at, at + INFLATED_PIECE);
}

function* packedPieces(file: StoredFile, entry: ZipEntry, length: number): Generator<Uint8Array> {
  const start = dataStartOf(file, entry);
  const end = Math.min(start + entry.packedSize, file.size);
  for (let at = start; at < end; at += length) yield file.read(at, Math.min(length, end - at));
}

class EntryCheck {
  readonly #checksum = createChecksum();
  #size = 0;

  constructor(readonly entry: ZipEntry) {
    if (entry.isEncrypted) throw textError("Syntax", "this workbook's zip has a password; save it without one");
    if (entry.method !== STORED && entry.method !== DEFLATED)
      throw damagedError(`${entry.name} is packed by method ${entry.method}, which is not deflate`);
  }

  pass(chunk: Uint8Array): Uint8Array {
    this.#size += chunk.length;
    if (this.#size > this.entry.size) throw this.#overflowError();
    this.#checksum.add(chunk);
    return chunk;
  }

  finish(): void {
    const { name, size, crc } = this.entry;
    if (this.#size !== size || this.#checksum.finish() !== crc) throw damagedError(`${name} fails its checksum`);
  }

  explain(error: unknown): unknown {
    if (error instanceof TextError || !(error instanceof Error) || "syscall" in error) return error;
    if ("code" in error && error.code === "ERR_BUFFER_TOO_LARGE") return this.#overflowError();
    return damagedError(`${this.entry.name} cannot be inflated (${error.message})`);
  }

  #overflowError(): TextError {
    const { name, size } = this.entry;
    return textError("WorkbookTooLarge", `${name} inflates past its limit, the ${size} bytes that the zip declares`);
  }
}
