// The fast lane may give up half way, so it runs no refinement or transform. They run here, once it has a whole value.
import { countFills, fillWeightOf } from "../codec/fill-limit.js";
import { cachedRecursive } from "../core/cache.js";
import type { Properties } from "../core/properties.js";
import { needsZod, tagFields } from "../plan/inspect.js";
import { refinementRunner } from "../plan/refinements.js";
import type { ListPlan, ObjectPlan, Plan, UnionPlan } from "../plan/types.js";
import { needsKey } from "../plan/zod-probes.js";
import type { Node } from "../tree/nodes.js";
import { Assembly } from "./assembly.js";
import { FAILED, type ReadContext } from "./context.js";
import { checksTestOf, type Finisher, finisherOf } from "./finish.js";
import { readerOf } from "./reader.js";
import { Incomplete } from "./result.js";
import { sizeCheckOf } from "./size.js";
import { resultOfZod } from "./zod-result.js";

/** Stands in a scanned value for a part that the general lane has yet to read. */
class UnreadPart {
  constructor(
    readonly node: Node | undefined,
    readonly context: ReadContext,
  ) {}
}

/** Reads, for the fast lane, a part that it cannot scan. Returns `FAILED` for one that is wrong. */
export function readUnscanned(plan: Plan, node: Node | undefined, context: ReadContext): unknown {
  if (needsZod(plan)) return new UnreadPart(node, context);
  const result = readerOf(plan)(node, context);
  return result instanceof Incomplete ? FAILED : result;
}

/** Turns what the fast lane has scanned into the result that the general lane would have. It changes it in place. */
export const scannedFinisherOf: (plan: Plan) => Finisher = /* @__PURE__ */ cachedRecursive((plan: Plan): Finisher => {
  if (!needsZod(plan)) return (value) => value;
  const finish = refiningFinisher(plan) ?? finisherOf(plan);
  const finishParts = partsFinisher(plan);
  return (value, context) => {
    // The fast lane passes these on only where zod would.
    if (value == null) return value;
    if (value instanceof UnreadPart) return readLater(plan, value);
    return finish(finishParts ? finishParts(value, context) : value, context);
  };
});

function readLater(plan: Plan, { node, context }: UnreadPart): unknown {
  const result = readerOf(plan)(node, context);
  // The scan has counted 1 for an absent field, not knowing what it would be given.
  if (node === undefined && !(result instanceof Incomplete)) countFills(fillWeightOf(result) - 1);
  return result;
}

function refiningFinisher(plan: Plan): Finisher | undefined {
  const refine = plan.zodParts.plain ? undefined : refinementRunner(plan);
  if (!refine) return undefined;
  const [passes, finish] = [checksTestOf(plan), finisherOf(plan)];
  return (result, context) => {
    if (result instanceof Incomplete || context.purpose !== "output" || !passes(result)) return finish(result, context);
    const outcome = refine(result);
    return outcome ? resultOfZod(outcome) : result;
  };
}

function partsFinisher(plan: Plan): Finisher | undefined {
  if (plan.kind === "object") return fieldsFinisher(plan);
  return plan.kind === "array" ? itemsFinisher(plan) : plan.kind === "union" ? variantFinisher(plan) : undefined;
}

/** Of unions, only discriminated ones are scanned. */
function variantFinisher(union: UnionPlan): Finisher {
  const byTag = new Map<unknown, Finisher>();
  for (const { plan } of union.variants) {
    const tag = tagFields(union, plan)[0]?.plan;
    for (const { value } of tag?.kind === "enum" ? tag.members : []) byTag.set(value, scannedFinisherOf(plan));
  }
  return (value, context) => (byTag.get((value as Properties)[union.discriminator ?? ""]) as Finisher)(value, context);
}

function fieldsFinisher({ fields }: ObjectPlan): Finisher {
  const unfinished = fields
    .filter(({ plan }) => needsZod(plan))
    .map(({ key, plan }) => ({
      key,
      isInherited: key in Object.prototype,
      finish: scannedFinisherOf(plan),
      put: needsKey(plan.schema) ? replace : replaceOrDelete,
    }));
  return (scanned, context) => {
    const object = scanned as Properties;
    // Most rows need none.
    let assembly: Assembly<Properties> | undefined;
    for (let index = 0; index < unfinished.length; index++) {
      const { key, isInherited, finish, put } = unfinished[index] as (typeof unfinished)[number];
      const value = object[key];
      if (value == null || (isInherited && !Object.hasOwn(object, key))) continue;
      const result = finish(value, context);
      if (result === value) continue;
      if (result instanceof Incomplete) (assembly ??= new Assembly(object, context.maxIssues)).add(key, result, put);
      else put(object, result, key);
    }
    return assembly ? assembly.result() : object;
  };
}

function itemsFinisher(plan: ListPlan): Finisher | undefined {
  const { item } = plan;
  const checkSize = sizeCheckOf(plan);
  if (!needsZod(item)) return checkSize && ((list) => checkSize((list as unknown[]).length) ?? list);
  const finish = scannedFinisherOf(item);
  return (list, context) => {
    const items = list as unknown[];
    const oversized = checkSize?.(items.length);
    if (oversized) return oversized;
    const assembly = new Assembly(items, context.maxIssues);
    for (let index = 0; index < items.length && !assembly.isFull; index++) {
      assembly.addRead(index, finish, items[index], context, replace);
    }
    return assembly.result();
  };
}

function replace(whole: object, value: unknown, step: string | number): void {
  (whole as Properties)[step] = value;
}

function replaceOrDelete(object: Properties, value: unknown, key: string): void {
  if (value === undefined) delete object[key];
  else object[key] = value;
}
