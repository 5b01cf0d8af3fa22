// A tree to a validated value: what is the same for every kind of plan.
import { cachedRecursive } from "../core/cache.js";
import { UNREAD } from "../plan/derived.js";
import { isList, isLoose, isRequired, isScalar, takesText } from "../plan/inspect.js";
import type { Plan } from "../plan/types.js";
import { judge } from "../plan/zod.js";
import { Refusal } from "../scalars/parse-failure.js";
import { openCell } from "../tree/cell.js";
import { BLANK, Cell, Deferred, Items, Members, type Node, Token } from "../tree/nodes.js";
import { treeOf } from "../tree/plain.js";
import { dictionaryReader, listReader, tupleReader } from "./collections.js";
import { finisherOf, readNothing } from "./finish.js";
import { lateBoundReader } from "./late-bound.js";
import { objectReader } from "./object.js";
import { type CoreReader, FAILED, type Reader, type ReaderOf, type Reading } from "./context.js";
import { scalarReader } from "./scalar.js";
import { unionReader } from "./union.js";

export const readerOf: ReaderOf = /* @__PURE__ */ cachedRecursive((plan: Plan): Reader => {
  if (plan.schema === UNREAD) return (node) => node;
  const read = valueReader(plan, coreReader(plan));
  const prepared = plan.hooks.prepare ? preparing(plan, read) : read;
  return plan.hooks.catches ? catching(plan, prepared) : prepared;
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
    default:
      return scalarReader(plan);
  }
}

function valueReader(plan: Plan, core: CoreReader): Reader {
  const finish = finisherOf(plan);
  const keepsCells = isScalar(plan) && !isLoose(plan);
  const blankIsNothing = !takesText(plan, "");
  const nullIsNothing = isLoose(plan) || !takesText(plan, "null");
  const blank = !isRequired(plan) ? undefined : isList(plan) ? new Items() : blankIsNothing ? undefined : "";

  return (cell, reading) => {
    const given = cell === BLANK ? blank : cell instanceof Deferred ? cell.open(plan) : cell;
    const node = given instanceof Cell && !keepsCells ? openCell(given, plan, reading.depth - 1) : given;
    if (node == null) return readNothing(plan, node === null, reading);
    if (node instanceof Refusal) return reading.mismatch(plan, given as Node, node.reason);

    let value: unknown;
    if (node instanceof Members || node instanceof Items) {
      value = reading.sharing ? reading.sharing.read(node, plan, reading, core) : core(node, reading);
    } else {
      const text = typeof node === "string" ? node : node.text;
      const quoted = typeof node === "string" || (node instanceof Token && node.quoted);
      const isNothing = text === "" ? blankIsNothing && !reading.strict : nullIsNothing && !quoted && text === "null";
      if (isNothing) return readNothing(plan, true, reading);
      value = core(node, reading);
    }
    return value === FAILED ? value : finish(value, reading, node);
  };
}

/** `z.preprocess` sees the value as the text has it, and what it returns is read in its place. */
function preparing(plan: Plan, read: Reader): Reader {
  const readRaw = lateBoundReader([], readerOf);
  return (given, reading) => {
    const node =
      given instanceof Deferred ? given.open(plan) : given instanceof Members ? withOpenMembers(given) : given;
    if (node == null || node === BLANK) return read(node, reading);
    const raw = node instanceof Cell && !/^[[{]/.test(node.text) ? node.text : rawOf(node, reading);
    if (raw === FAILED) return raw;
    const verdict = judge(plan.hooks.prepare ?? plan.schema, raw);
    if (!verdict.success) return reading.refuse(verdict.error.issues, node);
    if (verdict.data == null) return readEmptied(plan, verdict.data, reading);
    if (verdict.data === raw && typeof raw !== "object") return read(node, reading);
    return read(treeOf(verdict.data, reading.depth), reading);
  };

  function rawOf(node: Exclude<Node, null>, reading: Reading): unknown {
    const opened = node instanceof Cell ? openCell(node, plan, reading.depth - 1) : node;
    return opened instanceof Refusal ? (node as Cell).text : opened && readRaw(opened, reading);
  }
}

function withOpenMembers(node: Members): Members {
  if (!node.values.some((value) => value instanceof Deferred)) return node;
  return new Members(
    node.keys,
    node.values.map((value) => (value instanceof Deferred ? value.open(undefined) : value)),
  );
}

function readEmptied(plan: Plan, value: unknown, reading: Reading): unknown {
  if (!plan.optional && !plan.nullable) return reading.fail("required", "a value is required");
  return finisherOf(plan)((value === null ? plan.nullable : !plan.optional) ? null : undefined, reading);
}

const UNACCEPTABLE = /* @__PURE__ */ Symbol("unacceptable");

/** `.catch()` takes the place of a value that cannot be read, as it does of one that fails a check. */
function catching(plan: Plan, read: Reader): Reader {
  return (node, reading) => {
    const known = reading.issues.length;
    const value = read(node, reading);
    if (value !== FAILED) return value;
    const verdict = judge(plan.schema, UNACCEPTABLE);
    if (!verdict.success || verdict.data === UNACCEPTABLE) return value;
    reading.issues.length = known;
    return verdict.data;
  };
}
