// Builds a public `Format` from a coder, which writes and reads.
import { encodeText } from "../bytes/encode.js";
import type { OutputBuffer, OutputForm } from "../bytes/output-buffer.js";
import type { Codec, Format, Output, Schema } from "../core/format.js";
import { NO_OPTIONS, type TextOptions } from "../core/options.js";
import type { Steps } from "../core/steps.js";
import { planOf } from "../plan/plan.js";
import type { Plan } from "../plan/types.js";

/** What a format does for one plan and one set of options. */
export interface Coder {
  /** Returns text or UTF-8, whichever it has at hand, but always text if that is `wanted`. */
  write(value: unknown, wanted?: OutputForm): string | Uint8Array;
  read(input: string | Uint8Array): unknown;
  /** Returns nothing for a text that is too short to need steps. */
  readInSteps?(input: Uint8Array): Steps<unknown> | undefined;
  /** Returns nothing for a value that is too small to need steps. */
  writeInSteps?(value: unknown): StepWriter | undefined;
}

/** Its buffer may be emptied between steps. It returns any text that has to go in front, but is known only at the end. */
export type StepWriter = (output: OutputBuffer) => Steps<string | undefined>;

/** Not a property of the codec, so that a copy with its own `decode` is not taken for a built-in one. */
const builtInCoders = /* @__PURE__ */ new WeakMap<Codec, { readonly coder: Coder; readonly options: TextOptions }>();

export function builtInCoderOf(codec: Codec): { readonly coder: Coder; readonly options: TextOptions } | undefined {
  return builtInCoders.get(codec);
}

type CoderOf<Options> = (plan: Plan, options: Options) => Coder;

interface FormatDefinition<Options extends TextOptions> extends Omit<Format<Options>, "codec"> {
  readonly coderOf: CoderOf<Options>;
}

export function defineFormat<Options extends TextOptions>(definition: FormatDefinition<Options>): Format<Options> {
  const { name, mediaType, coderOf, ...abilities } = definition;
  const format: Format<Options> = {
    name,
    mediaType,
    codec<S extends Schema>(schema: S, options = NO_OPTIONS as Options): Codec<S> {
      const coder = coderOf(planOf(schema), options);
      const codec: Codec<S> = {
        encode: (value) => asBytes(coder.write(value)),
        decode: (input) => coder.read(input) as Output<S>,
      };
      builtInCoders.set(codec, { coder, options });
      return codec;
    },
  };
  // Not enumerable: `{ ...csv, codec }` must not inherit row streams that would bypass its own codec.
  for (const [key, value] of Object.entries(abilities)) {
    Object.defineProperty(format, key, { value, writable: true, configurable: true });
  }
  return format;
}

export function asBytes(written: string | Uint8Array): Uint8Array {
  return typeof written === "string" ? encodeText(written) : written;
}

export function writeText(coder: Coder, value: unknown): string {
  return coder.write(value, "text") as string;
}
