import type { Schema } from "../core/format.js";
import { type Properties, setProperty } from "../core/properties.js";
import { NameIndex, shortTypeName } from "../plan/names.js";
import type { ObjectPlan } from "../plan/types.js";
import { needsKey, zodSafeParse } from "../plan/zod.js";
import { isAbsent, isTypeKey, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { type CoreReader, FAILED, type ReadContext, type Reader, type ReaderOf } from "./context.js";

/** The position of each declared field among a node's keys, and the positions of the undeclared keys. */
interface Placement {
  readonly keys: readonly Node[];
  readonly positions: readonly (number | undefined)[];
  readonly others: readonly number[];
}

export function objectReader(plan: ObjectPlan, readerOf: ReaderOf): CoreReader {
  const { fields, ignored, flattened } = plan;
  const names = new NameIndex([...fields, ...ignored].map(({ name }) => name));
  const members = [
    ...fields.map(({ key, plan }) => ({ key, read: readerOf(plan), needsKey: needsKey(plan.schema) })),
    ...ignored.map(({ key, plan }) => ({ key, read: ignoredFieldReader(plan.schema), needsKey: false })),
  ];
  const readOthers = othersReader(plan, readerOf);
  // The rows of a CSV file share one list of keys.
  let last: Placement | undefined;

  return (node, context) => {
    if (!(node instanceof ObjectNode)) return context.mismatch(plan, node);
    const { keys, values, lines } = node;
    const placement = last?.keys === keys && !lines ? last : placeFields(keys, names);
    if (!lines && !node.plans) last = placement;

    const result: Properties = {};
    context.references?.begin(result);
    let failed = false;
    for (let index = 0; index < members.length; index++) {
      const { key, read, needsKey } = members[index] as (typeof members)[number];
      const at = placement.positions[index];
      const value =
        at === undefined ? context.part(read, at, key, at) : context.part(read, values[at], key, lines?.[at]);
      if (value === FAILED) failed = true;
      else if (value !== undefined || needsKey) setProperty(result, key, value);
    }
    if ((placement.others.length || flattened) && !readOthers(node, placement.others, result, context)) failed = true;
    return failed ? FAILED : result;
  };
}

function ignoredFieldReader(schema: Schema): Reader {
  return (_, context) => {
    const absent = zodSafeParse(schema, undefined);
    const parsed = absent.success ? absent : zodSafeParse(schema, null);
    return parsed.success
      ? parsed.data
      : context.fail("required", "an ignored member has to be optional, or have a default");
  };
}

/** Matches keys to fields. An exact spelling wins over any other, and a later key over an earlier one. */
function placeFields(keys: readonly Node[], names: NameIndex): Placement {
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

type OthersReader = (node: ObjectNode, others: readonly number[], result: Properties, context: ReadContext) => boolean;

/** Undeclared fields are kept beside the others, gathered in a dictionary, refused, or skipped. */
function othersReader(plan: ObjectPlan, readerOf: ReaderOf): OthersReader {
  const { rest, flattened, strict, typeName } = plan;
  const declared = new Set([...plan.fields, ...plan.ignored].map(({ key }) => key));
  const read = flattened ? readerOf(flattened.plan) : rest && readerOf(rest);
  const isOwnTag = (key: Node, value: Node | undefined): boolean =>
    isTypeKey(key) &&
    (!rest || (typeName !== undefined && shortTypeName(textOf(value) ?? "") === shortTypeName(typeName)));

  return ({ keys, values, lines }, others, result, context) => {
    const known = context.issues.length;
    const present = others.filter((at) => !isAbsent(values[at]) && !isOwnTag(keys[at] ?? null, values[at]));
    if (flattened && read) {
      const entries = new ObjectNode(
        present.map((at) => keys[at] ?? null),
        present.map((at) => values[at]),
      );
      entries.lines = lines && present.map((at) => lines[at] as number);
      const value = context.part(
        read,
        present.length || !mayBeEmpty(plan) ? entries : undefined,
        flattened.key,
        undefined,
      );
      if (value !== undefined) setProperty(result, flattened.key, value);
      return value !== FAILED;
    }
    for (const at of present) {
      const key = textOf(keys[at]) ?? "";
      // An undeclared name that is an aliased field's key would overwrite that field.
      if (read && !declared.has(key)) {
        const value = context.part(read, values[at], key, lines?.[at]);
        if (value !== undefined) setProperty(result, key, value);
      } else if (strict || read) {
        context.part(() => context.fail("unrecognized_keys", "there is no such member"), undefined, key, lines?.[at]);
      } else context.dropped++;
      if (context.atIssueLimit) break;
    }
    return context.issues.length === known;
  };
}

function mayBeEmpty({ flattened }: ObjectPlan): boolean {
  return flattened !== undefined && (flattened.plan.optional || flattened.plan.nullable);
}
