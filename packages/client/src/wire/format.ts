import { EXACT_CSV } from "@aerogram/contract";
import type { Codec, CsvOptions, Schema, TextOptions } from "@aerogram/text";
import { planOf, TextError } from "@aerogram/text/core";
import { clientJson } from "#codecs";
import type { ClientFormat } from "../types/format.js";
import type { ResponseHead } from "../types/transport.js";
import { charsetOf } from "./charset.js";

/** A format with a client's options, and JSON behind it for what the format cannot carry. */
export class ConfiguredFormat {
  readonly base: ClientFormat;
  readonly options: CsvOptions;
  readonly contentType: string;
  readonly accept: string;
  /** Whether the format writes an object with a `rows` field as those rows alone. */
  readonly rowsOnly: boolean;
  /** The fallback, which can carry any value. */
  readonly json: ConfiguredFormat;
  readonly #codecs = new WeakMap<Schema, Codec>();

  constructor(format: ClientFormat, options: TextOptions = {}) {
    // A user's own CSV or JSON Lines, like `{ ...csv, codec }`, has these abilities without declaring them.
    const isCsv = format.mediaType === "text/csv";
    const {
      rowsOnly = isCsv || format.name === "jsonl",
      exact = isCsv ? { contentType: EXACT_CSV, options: { exact: true } } : undefined,
    } = format;
    this.base = format;
    this.options = exact ? { ...options, ...exact.options } : options;
    this.contentType = exact?.contentType ?? format.mediaType;
    this.accept =
      format.mediaType === clientJson.mediaType
        ? this.contentType
        : `${this.contentType}, ${clientJson.mediaType};q=0.5`;
    this.rowsOnly = rowsOnly;
    this.json = format === clientJson ? this : new ConfiguredFormat(clientJson, options);
  }

  codec(schema: Schema, more?: TextOptions): Codec {
    if (more) return this.base.codec(schema, { ...this.options, ...more });
    let codec = this.#codecs.get(schema);
    if (!codec) this.#codecs.set(schema, (codec = this.base.codec(schema, this.options)));
    return codec;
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

  /** The format and charset of a response. Servers mislabel bodies, so any label but JSON's means the one asked for. */
  forResponse(response: ResponseHead): ConfiguredFormat {
    const type = mediaTypeOf(response);
    const format = type !== this.base.mediaType && /[/+]json$/.test(type) ? this.json : this;
    const encoding = charsetOf(response);
    return encoding ? new ConfiguredFormat(format.base, { encoding, ...format.options }) : format;
  }
}

export function mediaTypeOf({ headers }: ResponseHead): string {
  return (headers.get("content-type") ?? "").split(";", 1)[0]!.trim().toLowerCase();
}

export function cannotCarry(error: unknown): boolean {
  return error instanceof TextError && (error.code === "Unrepresentable" || error.code === "Unsupported");
}

/** Whether a schema has a plan. One with files has none, and is left to code that loads on demand. */
export function hasPlan(schema: Schema | undefined): boolean {
  try {
    return !schema || !!planOf(schema);
  } catch {
    return false;
  }
}
