// Makes the public face of a format from its two directions.
import { encodeText } from "./encoding/decode.js";
import type { Codec, Format, Output, Schema } from "./format.js";
import type { TextOptions } from "./options.js";
import { planOf } from "./plan/plan.js";
import type { Plan } from "./plan/types.js";

/** What a format does for one plan and one set of options. */
export interface Coder {
  /** Gives text or UTF-8, whichever it has at hand, but always text if that is `wanted`. */
  write(value: unknown, wanted?: "text"): string | Uint8Array;
  read(input: string | Uint8Array): unknown;
}

export type CoderOf<Options> = (plan: Plan, options: Options) => Coder;

export const NO_OPTIONS: TextOptions = {};

export function defineFormat<Options extends TextOptions>(
  name: string,
  mediaType: string,
  coderOf: CoderOf<Options>,
): Format<Options> {
  return {
    name,
    mediaType,
    codec<S extends Schema>(schema: S, options = NO_OPTIONS as Options): Codec<S> {
      const coder = coderOf(planOf(schema), options);
      return { encode: (value) => asBytes(coder.write(value)), decode: (input) => coder.read(input) as Output<S> };
    },
  };
}

function asBytes(written: string | Uint8Array): Uint8Array {
  return typeof written === "string" ? encodeText(written) : written;
}

export function writeText(coder: Coder, value: unknown): string {
  return coder.write(value, "text") as string;
}
