import { encodeText, joinBytes } from "../bytes/encode.js";
import { isUtf8 } from "../bytes/platform.js";
import type { TextOptions } from "../core/options.js";
import type { Steps } from "../core/steps.js";
import { decoderFor, decodeText, encodingOf } from "./decode.js";

const PIECE = 256 * 1024;

/** The whole of an input as valid UTF-8, without its byte-order mark. */
export function* toUtf8(input: Uint8Array, options: TextOptions): Steps<Uint8Array> {
  const encoding = encodingOf(input, options) ?? "utf-8";
  if (encoding === "utf-8" && isUtf8(input))
    return input[0] === 0xef && input[1] === 0xbb && input[2] === 0xbf ? input.subarray(3) : input;
  const decoder = decoderFor(encoding);
  const pieces: Uint8Array[] = [];
  try {
    for (let at = 0; at < input.length; at += PIECE) {
      pieces.push(encodeText(decoder.decode(input.subarray(at, at + PIECE), { stream: at + PIECE < input.length })));
      yield;
    }
  } catch {
    // It throws too, and says on which line.
    return encodeText(decodeText(input, options));
  }
  return joinBytes(pieces);
}
