// The last step of a whole text that the fast lane has scanned.
import type { Plan } from "../plan/types.js";
import type { ReadContext } from "../read/context.js";
import { located } from "../read/locate.js";
import { Failure, whenSettled } from "../read/result.js";
import { isReadByRow, RowReader } from "../read/rows.js";
import { scannedFinisherOf } from "../read/scanned.js";
import type { ListNode, Node } from "../tree/nodes.js";

/** Runs the refinements and transforms of a scanned value. Its text is parsed again only to say where an issue is. */
export function finishDocument(
  plan: Plan,
  scanned: unknown,
  context: ReadContext,
  parse: () => Node,
  line: number,
): unknown {
  let tree: Node | undefined;
  const treeOfInput = (): Node => (tree ??= parse());
  if (!isReadByRow(plan, context.options)) {
    const result = whenSettled(scannedFinisherOf(plan)(scanned, context), (settled) =>
      settled instanceof Failure ? located(settled, plan, treeOfInput(), context, line) : settled,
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
