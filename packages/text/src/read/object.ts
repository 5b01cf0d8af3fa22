import type { Schema } from "../core/format.js";
import { type Bag, setMember } from "../core/properties.js";
import { NameIndex, shortTypeName } from "../plan/names.js";
import type { ObjectPlan } from "../plan/types.js";
import { judge, needsKey } from "../plan/zod.js";
import { isAbsent, isTypeKey, Members, type Node, textOf } from "../tree/nodes.js";
import { type CoreReader, FAILED, type Reader, type ReaderOf, type Reading } from "./context.js";

/** Where each declared member stands among a node's, and which of those are left over. */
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
    ...ignored.map(({ key, plan }) => ({ key, read: ignoring(plan.schema), needsKey: false })),
  ];
  const readOthers = othersReader(plan, readerOf);
  // The rows of a CSV file share one list of keys.
  let last: Placement | undefined;

  return (node, reading) => {
    if (!(node instanceof Members)) return reading.mismatch(plan, node);
    const { keys, values, lines } = node;
    const placement = last?.keys === keys && !lines ? last : place(keys, names);
    if (!lines && !node.plans) last = placement;

    const result: Bag = {};
    reading.sharing?.begin(result);
    let failed = false;
    for (let index = 0; index < members.length; index++) {
      const { key, read, needsKey } = members[index] as (typeof members)[number];
      const at = placement.positions[index];
      const value =
        at === undefined ? reading.part(read, at, key, at) : reading.part(read, values[at], key, lines?.[at]);
      if (value === FAILED) failed = true;
      else if (value !== undefined || needsKey) setMember(result, key, value);
    }
    if ((placement.others.length || flattened) && !readOthers(node, placement.others, result, reading)) failed = true;
    return failed ? FAILED : result;
  };
}

function ignoring(schema: Schema): Reader {
  return (_, reading) => {
    const absent = judge(schema, undefined);
    const verdict = absent.success ? absent : judge(schema, null);
    return verdict.success
      ? verdict.data
      : reading.fail("required", "an ignored member has to be optional, or have a default");
  };
}

/** The exact spelling of a name beats any other; otherwise the last one stands. */
function place(keys: readonly Node[], names: NameIndex): Placement {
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

type OthersReader = (node: Members, others: readonly number[], result: Bag, reading: Reading) => boolean;

/** Undeclared members are kept beside the others, gathered in a dictionary, refused, or passed over. */
function othersReader(plan: ObjectPlan, readerOf: ReaderOf): OthersReader {
  const { rest, flattened, strict, typeName } = plan;
  const declared = new Set([...plan.fields, ...plan.ignored].map(({ key }) => key));
  const read = flattened ? readerOf(flattened.plan) : rest && readerOf(rest);
  const isOwnTag = (key: Node, value: Node | undefined): boolean =>
    isTypeKey(key) &&
    (!rest || (typeName !== undefined && shortTypeName(textOf(value) ?? "") === shortTypeName(typeName)));

  return ({ keys, values, lines }, others, result, reading) => {
    const known = reading.issues.length;
    const present = others.filter((at) => !isAbsent(values[at]) && !isOwnTag(keys[at] ?? null, values[at]));
    if (flattened && read) {
      const entries = new Members(
        present.map((at) => keys[at] ?? null),
        present.map((at) => values[at]),
      );
      entries.lines = lines && present.map((at) => lines[at] as number);
      const value = reading.part(
        read,
        present.length || !mayBeEmpty(plan) ? entries : undefined,
        flattened.key,
        undefined,
      );
      if (value !== undefined) setMember(result, flattened.key, value);
      return value !== FAILED;
    }
    for (const at of present) {
      const key = textOf(keys[at]) ?? "";
      // An undeclared name that is an aliased member's key would overwrite that member.
      if (read && !declared.has(key)) {
        const value = reading.part(read, values[at], key, lines?.[at]);
        if (value !== undefined) setMember(result, key, value);
      } else if (strict || read) {
        reading.part(() => reading.fail("unrecognized_keys", "there is no such member"), undefined, key, lines?.[at]);
      } else reading.dropped++;
      if (reading.full) break;
    }
    return reading.issues.length === known;
  };
}

function mayBeEmpty({ flattened }: ObjectPlan): boolean {
  return flattened !== undefined && (flattened.plan.optional || flattened.plan.nullable);
}
