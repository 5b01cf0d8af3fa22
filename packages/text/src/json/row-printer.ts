// Writes rows that are each a JSON value: the items of one array, or the lines of JSON Lines.
import { fastWriter, printInSteps } from "#fast-nested";
import type { OutputBuffer } from "../bytes/output-buffer.js";
import type { Steps } from "../core/steps.js";
import type { Plan } from "../plan/types.js";
import type { RowPrinter } from "../rows/write-stream.js";
import { writeItem } from "../write/collections.js";
import type { WriteContext } from "../write/context.js";
import type { DeferredCollections } from "../write/deferred.js";
import { writerOf } from "../write/writer.js";
import { printJson } from "./print.js";
import { JSON_SYNTAX } from "./syntax.js";

/** What stands before, between and after the rows, and after each. */
export interface Punctuation {
  readonly open: string;
  readonly between: string;
  readonly after: string;
  readonly close: string;
}

export function jsonRowPrinter(
  row: Plan,
  { open, between, after, close }: Punctuation,
  context: WriteContext,
  output: OutputBuffer,
): RowPrinter {
  const { options, depth } = context;
  const fast = fastWriter(row, JSON_SYNTAX, options);
  let index = 0;
  output.text(open);

  function* addLarge(value: unknown, deferred: DeferredCollections): Steps {
    context.deferrer = deferred;
    const tree = writeItem(writerOf(row), value, row, index++, context);
    context.deferrer = undefined;
    yield* printInSteps(tree, JSON_SYNTAX, deferred, output);
    output.text(after);
  }

  return {
    row,
    add(value, deferred) {
      if (index && between) output.byte(between.charCodeAt(0));
      // Browsers have no steps.
      if (deferred && printInSteps !== undefined) return addLarge(value, deferred);
      if (!fast?.(output, value, depth, options))
        output.text(printJson(writeItem(writerOf(row), value, row, index, context)));
      if (after) output.byte(after.charCodeAt(0));
      index++;
      return undefined;
    },
    // A reader cannot know that a number or a word is over until something follows it.
    beforePause() {
      if (index && /\w/.test(String.fromCharCode(output.bytes[output.at - 1] ?? 0))) output.text(" ");
    },
    end: () => output.text(close),
  };
}
