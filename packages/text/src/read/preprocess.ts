// `z.preprocess` sees the value as the text has it, and what it returns is read in its place.
import { plainDataPlan } from "../plan/derived.js";
import { preprocessingRunner } from "../plan/finishing.js";
import type { CoreSupplier } from "../plan/run.js";
import type { Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { parseCell } from "../tree/cell.js";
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

  return (node, outer) => {
    const long = isLongNode(node) ? outer.long : undefined;
    const input =
      long && isLongNode(node) ? long.parts(plainDataPlan(), readOwnInput, node, outer) : inputIn(node, plan, outer);
    if (input instanceof Failure || outer.purpose !== "output") return input;
    const context = outer.fork();
    run ??= preprocessingRunner(plan);
    const supplyCore: CoreSupplier = (payload) => {
      if (takesAnything) return;
      if (long) return supplyResult(payload, long.data(readCore, payload.value, context));
      // The text may say more than the value does, such as all the digits of a decimal.
      const isUnchanged = payload.value === input && typeof input !== "object";
      const tree = isUnchanged ? node : (treeOfData(payload.value, context.depth) as Exclude<Node, null>);
      return supplyResult(payload, readCore(tree, context));
    };
    return resultOfZod(run(input, supplyCore, context.runInSlices));
  };
}

/** The value that a node would be to a program that knew no schema, as the input of `z.preprocess` or `z.coerce`. */
export function inputIn(node: Exclude<Node, null>, plan: Plan, context: ReadContext): unknown {
  const parsed = node instanceof Cell && /^[[{]/.test(node.text) ? parseCell(node, plan, context.depth - 1) : node;
  const opened = parsed instanceof ObjectNode ? withOpenFields(parsed) : parsed;
  return readInput(opened instanceof ParseFailure ? node : opened, context);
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
