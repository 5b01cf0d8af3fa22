// A tree to a validated value: what is the same for every kind of plan.
import { cachedRecursive } from "../core/cache.js";
import { RAW_TREE } from "../plan/derived.js";
import { hasMixedTypes, isRequired, takesAnyInput, takesText } from "../plan/inspect.js";
import { isList, isScalar } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { parseCell } from "../tree/cell.js";
import { isLongPart } from "../tree/long.js";
import {
  BLANK,
  Cell,
  DeferredToken,
  InvalidToken,
  isLongNode,
  ListNode,
  type Node,
  ObjectNode,
  Token,
} from "../tree/nodes.js";
import { dictionaryReader, listReader, tupleReader } from "./collections.js";
import type { CoreReader, ReadContext, Reader, ReaderOf } from "./context.js";
import { discriminatedReader } from "./discriminated.js";
import { readEmpty } from "./empty.js";
import { mismatch } from "./failures.js";
import { finisherOf } from "./finish.js";
import { intersectionReader } from "./intersection.js";
import { lateBoundReader } from "./late-bound.js";
import { objectReader } from "./object.js";
import { preprocessReader } from "./preprocess.js";
import { scalarReader } from "./scalar.js";
import { unionReader } from "./union.js";

export const readerOf: ReaderOf = /* @__PURE__ */ cachedRecursive((plan: Plan): Reader => {
  if (plan.schema === RAW_TREE) return (node) => node;
  const { intersection, catches } = plan.zodParts;
  const readShape = containerReader(plan, coreReader(plan));
  const core = intersection ? intersectionReader(intersection, readShape) : readShape;
  const read = valueReader(plan, catches && plan.kind !== "union" ? strictInJson(core) : core);
  if (isScalar(plan)) return read;
  return (node, context) =>
    context.long && isLongPart(node) ? context.long.once(read, node, context) : read(node, context);
});

function coreReader(plan: Plan): CoreReader {
  switch (plan.kind) {
    case "object":
      return objectReader(plan, readerOf);
    case "array":
    case "set":
      return listReader(plan, readerOf);
    case "tuple":
      return tupleReader(plan, readerOf);
    case "record":
    case "map":
      return dictionaryReader(plan, readerOf);
    case "union":
      return plan.discriminator === undefined ? unionReader(plan, readerOf) : discriminatedReader(plan, readerOf);
    case "unknown":
      return lateBoundReader({ types: plan.types, readerOf });
    case "string":
    case "number":
    case "bigint":
    case "boolean":
    case "date":
    case "bytes":
    case "enum":
      return scalarReader(plan);
  }
}

function valueReader(plan: Plan, core: CoreReader): Reader {
  const { preprocess } = plan.zodParts;
  const emptyTextIsInput = takesAnyInput(plan);
  const finish = finisherOf(plan);
  const keepsCells = isScalar(plan) && !hasMixedTypes(plan);
  const blankIsNothing = !takesText(plan, "");
  const nullIsNothing = hasMixedTypes(plan) || !takesText(plan, "null");
  const blank = !isRequired(plan) ? undefined : isList(plan) ? new ListNode() : blankIsNothing ? undefined : "";

  const open = (node: Exclude<Node, null>, context: ReadContext): Node | ParseFailure =>
    node instanceof Cell && !keepsCells ? parseCell(node, plan, context.depth - 1) : node;
  const readPreprocessed =
    preprocess &&
    preprocessReader(plan, (given, context) => {
      const node = open(given, context) ?? given;
      return node instanceof ParseFailure ? mismatch(plan, given, context, node.reason) : core(node, context);
    });

  /** Whether a scalar stands for no value. */
  const isNothing = (node: string | Token | Cell, context: ReadContext): boolean => {
    const text = typeof node === "string" ? node : node.text;
    if (text === "") return blankIsNothing && !context.strict && !(emptyTextIsInput && context.source === "json");
    return text === "null" && nullIsNothing && typeof node !== "string" && !(node instanceof Token && node.quoted);
  };

  return (cell, context) => {
    const given = cell === BLANK ? blank : cell instanceof DeferredToken ? cell.open(plan) : cell;
    if (given == null) return readEmpty(plan, given === null ? "null" : cell === BLANK ? "blank" : "absent", context);
    if (given instanceof InvalidToken) return finish(mismatch(plan, given, context, given.reason), context);
    if (readPreprocessed) {
      const isNull = plan.nullable && (given instanceof Cell || given instanceof Token) && isNothing(given, context);
      return isNull ? readEmpty(plan, "null", context) : readPreprocessed(given, context);
    }
    const node = open(given, context);
    if (node instanceof ParseFailure) return finish(mismatch(plan, given, context, node.reason), context);
    if (node === null || (!(node instanceof ObjectNode || node instanceof ListNode) && isNothing(node, context))) {
      return readEmpty(plan, "null", context);
    }
    return finish(core(node, context), context);
  };
}

/** Hands over the containers that are long, or that references may lead to. */
function containerReader(plan: Plan, core: CoreReader): CoreReader {
  if (isScalar(plan)) return core;
  const tracksReferences = plan.kind !== "unknown";
  return (node, context) => {
    if (context.long && isLongNode(node)) return context.long.parts(plan, core, node, context);
    return context.references && tracksReferences && (node instanceof ObjectNode || node instanceof ListNode)
      ? context.references.read(node, plan, context, core)
      : core(node, context);
  };
}

/**
 * What zod would catch is not read leniently first: `"5"` is no number to `z.number().catch(0)`. A union keeps its own
 * rule, which is to try the other spellings of its variants before it gives up.
 */
function strictInJson(core: CoreReader): CoreReader {
  return (node, context) => {
    const { strict } = context;
    context.strict ||= context.source === "json";
    const result = core(node, context);
    context.strict = strict;
    return result;
  };
}
