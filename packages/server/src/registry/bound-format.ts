import type { Codec, Schema } from "@aerogram/text";
import type { ContentType } from "../types/content-type.js";
import type { FormatOptions } from "../types/format-options.js";

/** A format with all its options resolved, and a cache of its codecs. */
export class BoundFormat {
  readonly #codecs = new WeakMap<Schema, Codec>();
  readonly #variants = new Map<string, BoundFormat>();

  constructor(
    readonly type: ContentType,
    /** The `Content-Type` of responses. */
    readonly contentType: string,
    readonly options: FormatOptions,
  ) {}

  codec(schema: Schema): Codec {
    let codec = this.#codecs.get(schema);
    if (!codec) this.#codecs.set(schema, (codec = this.type.codec(schema, this.options)));
    return codec;
  }

  /** The same format with further options. */
  with(options: FormatOptions): BoundFormat {
    return new BoundFormat(this.type, this.contentType, mergeOptions(this.options, options));
  }

  /** Like `with`, but kept under a name. Names must come from the program, not from requests. */
  variant(name: string, options: FormatOptions): BoundFormat {
    let variant = this.#variants.get(name);
    if (!variant) this.#variants.set(name, (variant = this.with(options)));
    return variant;
  }
}

export function mergeOptions(base: FormatOptions, more: FormatOptions | undefined): FormatOptions {
  return { ...base, ...more, limits: { ...base.limits, ...more?.limits } };
}
