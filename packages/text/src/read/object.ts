import { countFill } from "../codec/fill-limit.js";
import { type Properties, setProperty } from "../core/properties.js";
import { plainDataPlan } from "../plan/derived.js";
import { isLeftOut, isRequired } from "../plan/inspect.js";
import { isScalar } from "../plan/kinds.js";
import { NameIndex } from "../plan/names.js";
import { shortTypeName } from "../plan/type-names.js";
import { runnerOf } from "../plan/run.js";
import type { Field, ObjectPlan } from "../plan/types.js";
import { needsKey } from "../plan/zod-probes.js";
import { isAbsent, isTypeKey, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { Assembly } from "./assembly.js";
import type { CoreReader, ReadContext, Reader, ReaderOf } from "./context.js";
import { fail, mismatch, unrecognized } from "./failures.js";
import { Failure, whenSettled } from "./result.js";
import { resultOfZod } from "./zod-result.js";

/** The position of each declared field among a node's keys, and the positions of the undeclared keys. */
interface FieldPlacement {
  readonly keys: readonly Node[];
  readonly positions: readonly (number | undefined)[];
  readonly others: readonly number[];
}

export function objectReader(plan: ObjectPlan, readerOf: ReaderOf): CoreReader {
  const { fields, ignored, flattened } = plan;
  const names = new NameIndex([...fields, ...ignored].map(({ name }) => name));
  const fieldReaders = [
    ...fields.map(({ key, plan }) => ({
      key,
      read: readerOf(plan),
      put: needsKey(plan.schema) ? putField : putIfDefined,
      // What zod will fill in, where it is given the input.
      inputFill: plan.defaultValue ? () => (isScalar(plan) ? null : plan.defaultValue?.()) : undefined,
    })),
    ...ignored.map((field) => ({
      key: field.key,
      read: ignoredFieldReader(field),
      put: putIfDefined,
      inputFill: undefined,
    })),
  ];
  const readOthers = othersReader(plan, readerOf);
  // The rows of a CSV file share one list of keys.
  let last: FieldPlacement | undefined;

  return (node, context) => {
    if (!(node instanceof ObjectNode)) return mismatch(plan, node, context);
    const { keys, values, lines } = node;
    const placement = last?.keys === keys && !lines ? last : placeFields(keys, names);
    if (!lines && !node.plans) last = placement;

    const assembly = new Assembly<Properties>({}, context.maxIssues);
    context.references?.begin(assembly.whole);
    for (let index = 0; index < fieldReaders.length; index++) {
      const { key, read, put, inputFill } = fieldReaders[index] as (typeof fieldReaders)[number];
      const at = placement.positions[index];
      const part = at === undefined ? at : values[at];
      const result = read(part, context);
      if (isAbsent(part) && !assembly.hasIssues && !(result instanceof Failure))
        countFill(result === undefined && context.purpose === "input" ? inputFill?.() : result);
      assembly.add(key, result, put);
    }
    if (placement.others.length || flattened) readOthers(node, placement.others, assembly, context);
    return assembly.result();
  };
}

function putField(object: Properties, value: unknown, key: string): void {
  setProperty(object, key, value);
}

function putIfDefined(object: Properties, value: unknown, key: string): void {
  if (value !== undefined) setProperty(object, key, value);
}

function ignoredFieldReader(field: Field): Reader {
  if (isLeftOut(field)) return () => undefined;
  const { schema } = field.plan;
  const readOr = (value: null | undefined, otherwise: () => unknown): unknown =>
    whenSettled(resultOfZod(runnerOf(schema)(value)), (result) => (result instanceof Failure ? otherwise() : result));
  const refuse = () => fail("required", "an ignored field has to be optional, or have a default");
  return (_, { purpose }) => (purpose === "output" ? readOr(undefined, () => readOr(null, refuse)) : undefined);
}

/** Matches keys to fields. An exact spelling wins over any other, and a later key over an earlier one. */
function placeFields(keys: readonly Node[], names: NameIndex): FieldPlacement {
  const positions: (number | undefined)[] = [];
  const inexact: number[] = [];
  keys.forEach((key, at) => {
    const index = names.exact(textOf(key) ?? "");
    if (index === undefined) inexact.push(at);
    else positions[index] = at;
  });
  const others = inexact.reverse().filter((at) => {
    const index = isTypeKey(keys[at] ?? null) ? undefined : names.find(textOf(keys[at]) ?? "");
    if (index === undefined || positions[index] !== undefined) return true;
    positions[index] = at;
    return false;
  });
  return { keys, positions, others: others.reverse() };
}

type OthersReader = (
  node: ObjectNode,
  others: readonly number[],
  assembly: Assembly<Properties>,
  context: ReadContext,
) => void;

/** Undeclared fields are kept beside the others, gathered in a dictionary, refused, or skipped. */
export function othersReader(plan: ObjectPlan, readerOf: ReaderOf): OthersReader {
  const { rest, flattened, strict, typeName } = plan;
  const declared = new Set([...plan.fields, ...plan.ignored].map(({ key }) => key));
  const read = flattened ? readerOf(flattened.plan) : rest && readerOf(rest);
  const isOwnTag = (key: Node, value: Node | undefined): boolean =>
    isTypeKey(key) &&
    (!rest || (typeName !== undefined && shortTypeName(textOf(value) ?? "") === shortTypeName(typeName)));

  return ({ keys, values }, others, assembly, context) => {
    const present = others.filter((at) => !isAbsent(values[at]) && !isOwnTag(keys[at] ?? null, values[at]));
    if (flattened && read) {
      const entries = new ObjectNode(
        present.map((at) => keys[at] ?? null),
        present.map((at) => values[at]),
      );
      return assembly.add(
        flattened.key,
        read(present.length || isRequired(flattened.plan) ? entries : undefined, context),
        putIfDefined,
      );
    }
    const readOther = read ?? (context.purpose === "input" ? readerOf(plainDataPlan()) : undefined);
    for (const at of present) {
      const key = textOf(keys[at]) ?? "";
      // An undeclared name that is an aliased field's key would overwrite that field.
      if (readOther && !declared.has(key)) assembly.addRead(key, readOther, values[at], context, putIfDefined);
      else if (strict || read) assembly.add(key, unrecognized(plan, key, context), putIfDefined);
      else context.dropped++;
      if (assembly.isFull) break;
    }
  };
}
