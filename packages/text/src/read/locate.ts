// Finds in a tree the line and the text that an issue's path leads to.
import type { Path } from "../core/errors.js";
import { leavesOf } from "../plan/inspect.js";
import { isDictionary, isList } from "../plan/kinds.js";
import { foldName } from "../plan/names.js";
import type { Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { parseCell } from "../tree/cell.js";
import { BLANK, Cell, DeferredToken, ListNode, LONGEST_OF_STEP, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { splitTypeTag } from "./type-tag.js";
import type { ReadContext } from "./context.js";
import { foundText } from "./failures.js";
import { mapIssues } from "./result.js";

/** Gives the issues of a result their places. `line` is where the node begins, if its text has lines. */
export function located(
  result: unknown,
  plan: Plan,
  node: Node | undefined,
  context: ReadContext,
  line?: number,
): unknown {
  let count = 0;
  return mapIssues(result, (issue) => {
    if (count++ >= context.maxIssues) return issue;
    const place = follow(issue.path, { plans: [plan], node, line }, context.depth);
    const value = issue.value ?? (issue.check && foundText(opened(place, 0)));
    return { ...issue, line: place.line, value };
  });
}

interface TreePlace {
  /** What the node may have been read as. */
  readonly plans: readonly Plan[];
  readonly node: Node | undefined;
  readonly line: number | undefined;
}

function follow(path: Path, from: TreePlace, depth: number): TreePlace {
  let place = from;
  for (const step of path) place = partAt(step, { ...place, node: opened(place, depth) });
  return place;
}

/** With no depth left, a cell stays its text. So does a long one, which would be parsed again for each issue. */
function opened({ plans: [plan], node: given }: TreePlace, depth: number): Node | undefined {
  const node = given instanceof DeferredToken ? given.open(plan) : given;
  const mayOpen = node instanceof Cell && node !== BLANK && node.text.length <= LONGEST_OF_STEP;
  const parsed = mayOpen && plan && depth ? parseCell(node, plan, depth) : node;
  if (parsed instanceof ParseFailure) return node;
  const isUnion = plan?.kind === "union" && parsed != null;
  return (isUnion ? splitTypeTag(parsed)?.content : undefined) ?? parsed;
}

function partAt(step: string | number, { plans, node, line }: TreePlace): TreePlace {
  const leaves = plans.flatMap(leavesOf);
  const flattened = leaves.flatMap((leaf) =>
    leaf.kind === "object" && leaf.flattened?.key === step ? leaf.flattened.plan : [],
  );
  if (flattened.length) return { plans: flattened, node, line };
  const fields = leaves.flatMap((leaf) =>
    leaf.kind === "object" ? leaf.fields.filter(({ key }) => key === step) : [],
  );
  const inner = [
    ...new Set([...fields.map(({ plan }) => plan), ...leaves.flatMap((leaf) => unnamedPart(leaf, step) ?? [])]),
  ];
  // One item may stand for a list.
  if (step === 0 && !(node instanceof ListNode) && leaves.some(isList)) return { plans: inner, node, line };
  if (!(node instanceof ObjectNode || node instanceof ListNode)) return { plans: inner, node: undefined, line };

  if (node instanceof ListNode) {
    const part = node.partAt(Number(step));
    return { plans: inner, node: part.node, line: part.line ?? line };
  }
  const isPosition = typeof step === "number" && leaves.some(({ kind }) => kind === "map");
  const at = isPosition ? step : positionOf(node, fields[0]?.name, String(step));
  return { plans: inner, node: node.values[at], line: node.lines?.[at] ?? line };
}

function positionOf({ keys }: ObjectNode, fieldName: string | undefined, step: string): number {
  const exact = keys.findLastIndex((key) => textOf(key) === (fieldName ?? step));
  if (exact >= 0 || fieldName === undefined) return exact;
  const folded = foldName(fieldName);
  return keys.findLastIndex((key) => foldName(textOf(key) ?? "") === folded);
}

function unnamedPart(plan: Plan, step: string | number): Plan | undefined {
  if (isList(plan)) return plan.item;
  if (isDictionary(plan)) return plan.value;
  if (plan.kind === "tuple") return plan.items[Number(step)] ?? plan.rest;
  return plan.kind === "object" ? plan.rest : undefined;
}
