// Where the read of a whole tree begins.
import { FillMeter, metered } from "../codec/fill-limit.js";
import { limitOf } from "../core/options.js";
import { isList } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";
import { ListNode, type Node } from "../tree/nodes.js";
import type { ReadContext } from "./context.js";
import { readEmpty } from "./empty.js";
import { located } from "./locate.js";
import { readerOf } from "./reader.js";
import { Incomplete } from "./result.js";
import { isReadByRow, RowReader, tooManyRows } from "./rows.js";

/** Reads a whole tree, or throws. `line` is where it begins, if its text has lines. */
export function readTree(plan: Plan, node: Node | undefined, context: ReadContext, line?: number): unknown {
  return metered(new FillMeter(context.options), () => readRoot(plan, node, context, line));
}

function readRoot(plan: Plan, node: Node | undefined, context: ReadContext, line: number | undefined): unknown {
  if (isList(plan) && node instanceof ListNode) {
    const limit = limitOf(context.options, "rows");
    if (node.length > limit) throw tooManyRows(limit, node.partAt(limit).line);
    if (isReadByRow(plan, context.options)) {
      const reader = new RowReader(plan.item, context);
      node.values.forEach((value, index) => reader.read(value, node.lines?.[index]));
      return reader.finish(plan);
    }
  }
  const result =
    node === undefined
      ? readEmpty(plan, "nothing", context)
      : (context.readLongRow?.(plan, node, context) ?? readerOf(plan)(node, context));
  return context.valueOrThrow(result instanceof Incomplete ? located(result, plan, node, context, line) : result);
}
