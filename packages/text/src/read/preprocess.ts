// `z.preprocess` sees the value as the text has it, and what it returns is read in its place.
import { plainDataPlan } from "../plan/derived.js";
import { preprocessingRunner } from "../plan/finishing.js";
import type { CoreSupplier } from "../plan/run.js";
import type { Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { parseCell } from "../tree/cell.js";
import { isLongPart, isLongString, LongCell } from "../tree/long.js";
import { Cell, DeferredToken, isLongNode, type Node, ObjectNode, type Token, ValueToken } from "../tree/nodes.js";
import { treeOfData } from "../tree/plain.js";
import { untypedScalar } from "../tree/untyped.js";
import type { CoreReader, ReadContext } from "./context.js";
import { lateBoundReader } from "./late-bound.js";
import { Failure } from "./result.js";
import { resultOfZod, supplyResult } from "./zod-result.js";

export function preprocessReader(plan: Plan, readCore: CoreReader): CoreReader {
  let run: ReturnType<typeof preprocessingRunner> | undefined;
  const takesAnything = plan.kind === "unknown" && !plan.types.length;
  // Long nodes are kept by their reader, and a function that changes its input must not share it with another.
  const readOwnInput: CoreReader = (node, context) => readInput(node, context);

  return (given, outer) => {
    const opened = given instanceof LongCell ? openedIfNested(given, plan, outer) : given;
    const node = opened instanceof ParseFailure || !isLongNode(opened) ? given : opened;
    const long = isLongPart(node) || isLongString(node) ? outer.long : undefined;
    const input =
      long && isLongNode(node) ? long.parts(plainDataPlan(), readOwnInput, node, outer) : inputIn(node, plan, outer);
    if (input instanceof Failure || outer.purpose !== "output") return input;
    const context = outer.fork();
    run ??= preprocessingRunner(plan);
    const supplyCore: CoreSupplier = (payload) => {
      if (takesAnything) return;
      // The text may say more than the value does, such as all the digits of a decimal.
      const isUnchanged = payload.value === input && typeof input !== "object";
      const data = isUnchanged ? node : payload.value;
      if (long) return supplyResult(payload, long.data(readCore, data, context));
      return supplyResult(payload, readCore(treeOfData(data, context.depth) as Exclude<Node, null>, context));
    };
    return resultOfZod(run(input, supplyCore, context.runInSlices));
  };
}

/** The value that a node would be to a program that knew no schema, as the input of `z.preprocess` or `z.coerce`. */
export function inputIn(node: Exclude<Node, null>, plan: Plan, context: ReadContext): unknown {
  const parsed = node instanceof Cell ? openedIfNested(node, plan, context) : node;
  const opened = parsed instanceof ObjectNode ? withOpenFields(parsed) : parsed;
  return readInput(opened instanceof ParseFailure ? node : opened, context);
}

function openedIfNested(cell: Cell, plan: Plan, { depth }: ReadContext): Node | ParseFailure {
  return /^[[{]/.test(cell.text) ? parseCell(cell, plan, depth - 1) : cell;
}

/** A cell or a parameter is text. So is anything inside one that would not be written out again as it came. */
const readInput = /* @__PURE__ */ lateBoundReader(undefined, (node: Token | Cell, context) => {
  if (node instanceof Cell) return node.text;
  const value = untypedScalar(node);
  const isSure = context.source !== "text" || node instanceof ValueToken || typeof value === "boolean";
  return isSure || String(value) === node.text ? value : node.text;
});

function withOpenFields(node: ObjectNode): ObjectNode {
  if (!node.values.some((value) => value instanceof DeferredToken)) return node;
  return new ObjectNode(
    node.keys,
    node.values.map((value) => (value instanceof DeferredToken ? value.open(undefined) : value)),
  );
}
