// Writes a zip, one entry after another.
import { Zip, ZipDeflate, type ZipInputFile } from "fflate";
import type { OutputBuffer } from "../../bytes/output-buffer.js";
import { textError } from "../../core/errors.js";
import { createChecksum, zlib } from "./zlib.js";

/** Takes an entry's next bytes, which may be overwritten once it returns. */
export type EntryWriter = (chunk: Uint8Array, isLast: boolean) => void;

// Higher levels take several times as long, for a file that is a quarter smaller.
const LEVEL = 1;
/** A larger entry needs Zip64, which not every spreadsheet program opens. */
const LARGEST_ENTRY = 2 ** 32 - 2;
/** The same rows always give the same bytes. A zip's times are local. */
const MODIFIED = /* @__PURE__ */ new Date(2000, 0, 1);

export class ZipWriter {
  readonly #zip: Zip;

  constructor(output: OutputBuffer) {
    this.#zip = new Zip((error, chunk) => {
      if (error) throw error;
      output.append(chunk);
    });
  }

  begin(name: string): EntryWriter {
    const entry = zlib ? zlibEntry(name, zlib) : new ZipDeflate(name, { level: LEVEL });
    entry.mtime = MODIFIED;
    this.#zip.add(entry);
    return (chunk, isLast) => {
      if (entry.size + chunk.length > LARGEST_ENTRY)
        throw textError("Unrepresentable", "a sheet cannot be larger than 4 GiB before it is compressed");
      entry.push(chunk, isLast);
    };
  }

  end(): void {
    this.#zip.end();
  }
}

function zlibEntry(
  filename: string,
  { deflateRawSync, constants }: NonNullable<typeof zlib>,
): ZipInputFile & { push: EntryWriter } {
  const checksum = createChecksum();
  return {
    filename,
    compression: 8,
    size: 0,
    crc: 0,
    push(chunk, isLast) {
      checksum.add(chunk);
      this.size += chunk.length;
      if (isLast) this.crc = checksum.finish();
      // Chunks that are deflated apart make one stream, if each but the last ends in a flush.
      const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
      this.ondata?.(null, deflateRawSync(chunk, { level: LEVEL, finishFlush, chunkSize: 64 * 1024 }), isLast);
    },
  };
}
