// A long row of a table, or a long form, is read like a long document. Its cells are parsed in steps as they are opened.
import { parseInSteps } from "#fast-nested";
import { outcomeOf, type Steps } from "../core/steps.js";
import type { Plan } from "../plan/types.js";
import type { LongRowReader, ReadContext } from "../read/context.js";
import { readInLaterTurns, readNodeInSteps } from "../read/long.js";
import { readerOf } from "../read/reader.js";
import { LongCell, LongListNode } from "../tree/long.js";
import { Cell, ListNode, LONGEST_OF_STEP, type Node, ObjectNode } from "../tree/nodes.js";
import { JSV_SYNTAX } from "./syntax.js";

/** Far less than a step could take, since a row may have hundreds of parts. */
const LONGEST_PART = 2048;

export const readLongRow: LongRowReader = (plan, row, outer) => {
  // Browsers have no steps.
  if (outer.long || lengthOf(row) <= LONGEST_OF_STEP || parseInSteps === undefined) return undefined;
  const context = outer.fork();
  return readInLaterTurns(readNodeInSteps(readerOf(plan), withLongParts(row, plan, context), context), context);
};

function lengthOf(node: Node | undefined): number {
  if (node instanceof Cell) return node.text.length;
  let length = 0;
  if (node instanceof ListNode || node instanceof ObjectNode) for (const part of node.values) length += lengthOf(part);
  return length;
}

function withLongParts(node: Node | undefined, row: Plan, context: ReadContext): Node | undefined {
  if (lengthOf(node) <= LONGEST_PART) return node;
  if (node instanceof Cell) return node.parse === JSV_SYNTAX.parse ? longCell(node.text, row, context) : node;
  const parts = (node as ListNode | ObjectNode).values.map((part) => withLongParts(part, row, context));
  if (node instanceof ObjectNode) return Object.assign(new ObjectNode(node.keys, parts), { isLong: true });
  const list = new ListNode(parts);
  return new LongListNode([{ count: list.length, parse: () => list }]);
}

function longCell(text: string, row: Plan, context: ReadContext): LongCell {
  // By the length of what was parsed, which may have been given the brackets of a list.
  const outcomes = new Map<number, () => Node>();
  function* parse(nested: string, depth: number): Steps {
    outcomes.set(nested.length, yield* outcomeOf(parseInSteps(nested, row, JSV_SYNTAX, context.options, depth)));
  }
  return new LongCell(text, (nested, depth) => {
    const outcome = outcomes.get(nested.length);
    if (outcome) return outcome();
    context.long?.interrupt(parse(nested, depth));
    return JSV_SYNTAX.parse(nested, depth);
  });
}
