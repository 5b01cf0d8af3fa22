import { EXACT_CSV } from "@aerogram/contract";
import {
  type Codec,
  type CsvOptions,
  type Format,
  json,
  type RowSource,
  readJsonRows,
  type Schema,
  TextError,
  type TextOptions,
  type TextSource,
  writeJsonRows,
} from "@aerogram/text";
import type { ResponseHead } from "../types/transport.js";

/** A format for a client. Without `readRows` and `writeRows`, its streams travel as JSON. */
export interface ClientFormat extends Format {
  readRows?(row: Schema, source: TextSource, options?: TextOptions): AsyncIterable<unknown>;
  writeRows?(row: Schema, rows: RowSource<unknown>, options?: TextOptions): ReadableStream<Uint8Array>;
}

export const streamingJson: ClientFormat = /* @__PURE__ */ withRows(json, readJsonRows, writeJsonRows);

export function withRows(
  format: Format,
  readRows: ClientFormat["readRows"],
  writeRows: ClientFormat["writeRows"],
): ClientFormat {
  return { ...format, readRows, writeRows };
}

/** A format with a client's options, and JSON behind it for what the format cannot carry. */
export class ConfiguredFormat {
  readonly base: ClientFormat;
  readonly options: CsvOptions;
  readonly contentType: string;
  readonly accept: string;
  /** Whether the format writes an object with a `rows` field as those rows alone. */
  readonly tabular: boolean;
  readonly json: ConfiguredFormat;

  constructor(format: ClientFormat, options: TextOptions = {}) {
    const isCsv = format.mediaType === "text/csv";
    const isJson = format.mediaType === json.mediaType;
    this.base = format;
    this.options = isCsv ? { ...options, exact: true } : options;
    this.contentType = isCsv ? EXACT_CSV : format.mediaType;
    this.accept = isJson ? this.contentType : `${this.contentType}, ${json.mediaType};q=0.5`;
    this.tabular = isCsv || format.name === "jsonl";
    this.json = format === streamingJson ? this : new ConfiguredFormat(streamingJson, options);
  }

  codec(schema: Schema, more?: TextOptions): Codec {
    return this.base.codec(schema, more ? { ...this.options, ...more } : this.options);
  }

  /** Writes with this format, or with JSON if a value would not arrive equal. */
  orJson<T>(write: (format: ConfiguredFormat) => T): T {
    try {
      return write(this);
    } catch (error) {
      if (this === this.json || !cannotCarry(error)) throw error;
      return write(this.json);
    }
  }

  /** The format that a response is in. Servers mislabel bodies, so any label but JSON's means the one asked for. */
  of(response: ResponseHead): ConfiguredFormat {
    const type = mediaTypeOf(response);
    return type !== this.base.mediaType && /[/+]json$/.test(type) ? this.json : this;
  }
}

export function mediaTypeOf({ headers }: ResponseHead): string {
  return (headers.get("content-type") ?? "").split(";", 1)[0]!.trim().toLowerCase();
}

export function cannotCarry(error: unknown): boolean {
  return error instanceof TextError && (error.code === "Unrepresentable" || error.code === "Unsupported");
}
