// A tree to a validated value: what is the same for every kind of plan.
import { cachedRecursive } from "../core/cache.js";
import { RAW_TREE } from "../plan/derived.js";
import { hasMixedTypes, isRequired, takesText } from "../plan/inspect.js";
import { isList, isScalar } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";
import { zodSafeParse } from "../plan/zod.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { parseCell } from "../tree/cell.js";
import { BLANK, Cell, DeferredToken, InvalidToken, ListNode, type Node, ObjectNode, Token } from "../tree/nodes.js";
import { treeOfData } from "../tree/plain.js";
import { dictionaryReader, listReader, tupleReader } from "./collections.js";
import { type CoreReader, FAILED, type ReadContext, type Reader, type ReaderOf } from "./context.js";
import { finisherOf, readNullOrAbsent } from "./finish.js";
import { lateBoundReader } from "./late-bound.js";
import { objectReader } from "./object.js";
import { scalarReader } from "./scalar.js";
import { unionReader } from "./union.js";

export const readerOf: ReaderOf = /* @__PURE__ */ cachedRecursive((plan: Plan): Reader => {
  if (plan.schema === RAW_TREE) return (node) => node;
  const read = valueReader(plan, coreReader(plan));
  const prepared = plan.zodParts.preprocess ? withPreprocess(plan, read) : read;
  return plan.zodParts.catches ? withCatch(plan, prepared) : prepared;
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
      return unionReader(plan, readerOf);
    case "unknown":
      return lateBoundReader(plan.types, readerOf);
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
  const finish = finisherOf(plan);
  const keepsCells = isScalar(plan) && !hasMixedTypes(plan);
  const blankIsNothing = !takesText(plan, "");
  const nullIsNothing = hasMixedTypes(plan) || !takesText(plan, "null");
  const blank = !isRequired(plan) ? undefined : isList(plan) ? new ListNode() : blankIsNothing ? undefined : "";

  return (cell, context) => {
    const given = cell === BLANK ? blank : cell instanceof DeferredToken ? cell.open(plan) : cell;
    const node = given instanceof Cell && !keepsCells ? parseCell(given, plan, context.depth - 1) : given;
    if (node == null) return readNullOrAbsent(plan, node === null, context);
    if (node instanceof ParseFailure || node instanceof InvalidToken)
      return context.mismatch(plan, given as Node, node.reason);

    let value: unknown;
    if (node instanceof ObjectNode || node instanceof ListNode) {
      value = context.references ? context.references.read(node, plan, context, core) : core(node, context);
    } else {
      const text = typeof node === "string" ? node : node.text;
      const quoted = typeof node === "string" || (node instanceof Token && node.quoted);
      const isNothing = text === "" ? blankIsNothing && !context.strict : nullIsNothing && !quoted && text === "null";
      if (isNothing) return readNullOrAbsent(plan, true, context);
      value = core(node, context);
    }
    return value === FAILED ? value : finish(value, context, node);
  };
}

/** `z.preprocess` sees the value as the text has it, and what it returns is read in its place. */
function withPreprocess(plan: Plan, read: Reader): Reader {
  const readRaw = lateBoundReader([], readerOf);
  return (given, context) => {
    const node =
      given instanceof DeferredToken ? given.open(plan) : given instanceof ObjectNode ? withOpenMembers(given) : given;
    if (node == null || node === BLANK || node instanceof InvalidToken) return read(node, context);
    const raw = node instanceof Cell && !/^[[{]/.test(node.text) ? node.text : rawOf(node, context);
    if (raw === FAILED) return raw;
    const parsed = zodSafeParse(plan.zodParts.preprocess ?? plan.schema, raw);
    if (!parsed.success) return context.reportZodIssues(parsed.error.issues, node);
    if (parsed.data == null) return readEmptied(plan, parsed.data, context);
    if (parsed.data === raw && typeof raw !== "object") return read(node, context);
    return read(treeOfData(parsed.data, context.depth), context);
  };

  function rawOf(node: Exclude<Node, null>, context: ReadContext): unknown {
    const opened = node instanceof Cell ? parseCell(node, plan, context.depth - 1) : node;
    return opened instanceof ParseFailure ? (node as Cell).text : opened && readRaw(opened, context);
  }
}

function withOpenMembers(node: ObjectNode): ObjectNode {
  if (!node.values.some((value) => value instanceof DeferredToken)) return node;
  return new ObjectNode(
    node.keys,
    node.values.map((value) => (value instanceof DeferredToken ? value.open(undefined) : value)),
  );
}

function readEmptied(plan: Plan, value: unknown, context: ReadContext): unknown {
  if (!plan.optional && !plan.nullable) return context.fail("required", "a value is required");
  return finisherOf(plan)((value === null ? plan.nullable : !plan.optional) ? null : undefined, context);
}

const UNACCEPTABLE = /* @__PURE__ */ Symbol("unacceptable");

/** `.catch()` takes the place of a value that cannot be read, as it does of one that fails a check. */
function withCatch(plan: Plan, read: Reader): Reader {
  return (node, context) => {
    const known = context.issues.length;
    const value = read(node, context);
    if (value !== FAILED) return value;
    const parsed = zodSafeParse(plan.schema, UNACCEPTABLE);
    if (!parsed.success || parsed.data === UNACCEPTABLE) return value;
    context.issues.length = known;
    return parsed.data;
  };
}
