// Puts the fast lane in front of the general one, for a whole text of JSON or JSV.
import { SMALL_TEXT } from "../bytes/detach.js";
import { InputBuffer } from "../bytes/input-buffer.js";
import { OutputBuffer } from "../bytes/output-buffer.js";
import { isUtf8 } from "../bytes/platform.js";
import type { Coder } from "../codec/coder.js";
import { uncountedIf } from "../codec/fill-limit.js";
import { limitOf, type TextOptions } from "../core/options.js";
import { decodeText } from "../encoding/decode.js";
import { needsZod } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { FAILED, ReadContext } from "../read/context.js";
import type { NestedSyntax } from "../tree/syntax.js";
import { finishDocument } from "./finish-document.js";
import { type FastReader, fastReader } from "./read-nested.js";
import { skipSpace } from "./scan-json.js";
import { type FastWriter, fastWriter } from "./write-nested.js";

export function withFastLane(general: Coder, plan: Plan, syntax: NestedSyntax, options: TextOptions): Coder {
  const depth = limitOf(options, "depth");
  // Each is generated when it is first needed; null says that there is none.
  let reader: FastReader | null | undefined;
  let writer: FastWriter | null | undefined;

  return {
    write(value, wanted) {
      if (writer === undefined) writer = fastWriter(plan, syntax, options) ?? null;
      if (!writer) return general.write(value);
      const output = OutputBuffer.borrow();
      const isWritten = writer(output, value, depth, options);
      const written = isWritten ? output.result(wanted) : undefined;
      output.release();
      return written ?? general.write(value);
    },
    read(input) {
      if (reader === undefined) reader = fastReader(plan, syntax, options) ?? null;
      const scan = reader;
      const value = scan ? uncountedIf(FAILED, () => scanWhole(scan, input, syntax, depth, options)) : FAILED;
      if (value === FAILED) return general.read(input);
      if (!needsZod(plan)) return value;
      const context = new ReadContext(options, syntax.parseKey);
      return finishDocument(plan, value, context, () => syntax.parse(decodeText(input, options), context.depth, 1), 1);
    },
  };
}

export function scanWhole(
  read: FastReader,
  input: string | Uint8Array,
  syntax: NestedSyntax,
  depth: number,
  options: TextOptions,
): unknown {
  if (typeof input !== "string" && !(input instanceof Uint8Array && options.encoding === undefined && isUtf8(input)))
    return FAILED;
  const buffer = InputBuffer.borrow();
  if (typeof input === "string") buffer.setText(input);
  else {
    buffer.append(input);
    buffer.refresh(input.length > SMALL_TEXT);
  }
  if (syntax.allowsSpace) skipSpace(buffer);
  let value = read(buffer, depth, options);
  skipSpace(buffer);
  if (buffer.at !== buffer.length) value = FAILED;
  buffer.release();
  return value;
}
