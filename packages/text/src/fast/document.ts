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
import { located } from "../read/locate.js";
import { Failure, whenSettled } from "../read/result.js";
import { isReadByRow, RowReader } from "../read/rows.js";
import { scannedFinisherOf } from "../read/scanned.js";
import type { ListNode, Node } from "../tree/nodes.js";
import type { NestedSyntax } from "../tree/syntax.js";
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
      const written = isWritten ? (wanted ? output.toString() : output.take()) : undefined;
      output.release();
      return written ?? general.write(value);
    },
    read(input) {
      if (reader === undefined) reader = fastReader(plan, syntax, options) ?? null;
      const scan = reader;
      const value = scan ? uncountedIf(FAILED, () => scanWhole(scan, input, syntax, depth, options)) : FAILED;
      if (value === FAILED) return general.read(input);
      return needsZod(plan) ? finishDocument(plan, value, input, syntax, options) : value;
    },
  };
}

/** Runs the refinements and transforms of a scanned value. Its text is parsed again only to say where an issue is. */
function finishDocument(
  plan: Plan,
  scanned: unknown,
  input: string | Uint8Array,
  syntax: NestedSyntax,
  options: TextOptions,
): unknown {
  const context = new ReadContext(options, syntax.parseKey);
  let tree: Node | undefined;
  const treeOfInput = (): Node => (tree ??= syntax.parse(decodeText(input, options), context.depth, 1));
  if (!isReadByRow(plan, options)) {
    const result = whenSettled(scannedFinisherOf(plan)(scanned, context), (settled) =>
      settled instanceof Failure ? located(settled, plan, treeOfInput(), context, 1) : settled,
    );
    return context.valueOrThrow(result);
  }
  const reader = new RowReader(plan.item, context);
  (scanned as unknown[]).forEach((row, index) => {
    if (reader.accept(row, undefined)) return;
    const { values, lines } = treeOfInput() as ListNode;
    reader.read(values[index], lines?.[index]);
  });
  return reader.finish(plan);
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
