// One value from parameters and a body.
import { FillMeter } from "../codec/fill-limit.js";
import { readInSlices } from "../codec/slices.js";
import { readAsync, UnfinishedRead } from "../core/async.js";
import type { Output, Schema } from "../core/format.js";
import { NO_OPTIONS, type TextOptions } from "../core/options.js";
import { readLongRow } from "../jsv/long-row.js";
import { ignoreFields, RAW_TREE, recordOf } from "../plan/derived.js";
import { interceptsInput, leavesOf } from "../plan/inspect.js";
import { mayBeObjectNode } from "../plan/kinds.js";
import { planOf } from "../plan/plan.js";
import type { ObjectPlan, Plan } from "../plan/types.js";
import { ReadContext } from "../read/context.js";
import { joinParts, partOfRead, partPlan, readPart } from "../read/join.js";
import { readTreeInSteps } from "../read/long.js";
import { readTree } from "../read/root.js";
import { isAbsent, isLongNode, type Node, ObjectNode, textOf } from "../tree/nodes.js";
import { treeOfData } from "../tree/plain.js";
import { scanParams } from "./beside-body.js";
import { fieldNamed } from "./names.js";
import { type Params, splitQuery, treeOfParams } from "./read.js";

/** The places that a value's fields come from. */
export interface Parts {
  /** Layers of parameters, such as those of the path and of the query. An earlier layer wins, and all beat the body. */
  params: readonly Params[];
  /** Decodes the body by the schema of what it has to supply. */
  body?: ((schema: Schema) => unknown) | undefined;
  /** The key of the field that the body is. Otherwise the body holds all that the parameters do not. */
  bodyMember?: string | undefined;
  /** Reads a long list in a parameter as `decodeInSlices` would. The call then has to be inside `readAsync`. */
  inSlices?: boolean | undefined;
}

/** Reads a query string or a form and validates it. A repeated parameter is a list, and an empty one is absent. */
export function fromQuery<S extends Schema>(schema: S, query: string | Params, options?: TextOptions): Output<S> {
  return fromParts(schema, { params: [typeof query === "string" ? splitQuery(query) : query] }, options);
}

/** Reads one value from parameters and a body. The issues of all parts are reported together. */
export function fromParts<S extends Schema>(schema: S, parts: Parts, options: TextOptions = NO_OPTIONS): Output<S> {
  const { body, bodyMember } = parts;
  const plan = planOf(schema);
  const context = new ReadContext(options);
  if (parts.inSlices) context.readLongRow = readLongRow;
  const isSplittable = plan.kind === "object" && !plan.rest && !interceptsInput(plan);
  if (isSplittable && body && bodyMember === undefined) {
    const scanned = scanParams(plan, parts.params, context);
    if (scanned) return joinParts(plan, [scanned.given, partOfRead(() => body(scanned.rest))], context) as Output<S>;
  }
  const params = treeOfParams(plan, parts.params, options);
  if (!body) {
    const isAbsentWhole = !takesFields(plan) || (plan.optional && !params.keys.length);
    return readTree(plan, isAbsentWhole ? undefined : params, context) as Output<S>;
  }
  if (plan.kind === "object" && bodyMember !== undefined)
    return withBodyMember(plan, params, body, bodyMember, context) as Output<S>;

  const isOpen = plan.kind === "object" && (plan.rest || plan.strict);
  const applies = (key: Node, index: number): boolean =>
    !isAbsent(params.values[index]) && Boolean(isOpen || fieldNamed(plan, textOf(key) ?? ""));
  if (!params.keys.some(applies)) return body(schema) as Output<S>;
  return (
    isSplittable ? withBody(plan, params, body, context) : withMergedBody(plan, params, body, context)
  ) as Output<S>;
}

type BodyDecoder = (schema: Schema) => unknown;

function takesFields(plan: Plan): boolean {
  return leavesOf(plan).some(mayBeObjectNode);
}

function withBodyMember(
  plan: ObjectPlan,
  params: ObjectNode,
  body: BodyDecoder,
  key: string,
  context: ReadContext,
): unknown {
  const field = plan.fields.find((each) => each.key === key);
  if (!field) throw new TypeError(`bodyMember names "${key}", which is not a field of the schema`);
  const others = readPart(partPlan(plan, [key]), params, context);
  return joinParts(plan, [others, partOfRead(() => body(field.plan.schema), key)], context);
}

function withBody(plan: ObjectPlan, params: ObjectNode, body: BodyDecoder, context: ReadContext): unknown {
  const isGiven = (name: string): boolean => !isAbsent(params.values[params.keys.indexOf(name)]);
  const given = plan.fields.filter(({ name }) => isGiven(name)).map(({ key }) => key);
  const left = plan.fields.filter(({ name }) => !isGiven(name)).map(({ key }) => key);
  const fromParams = readPart(partPlan(plan, left), params, context);
  return joinParts(plan, [fromParams, partOfRead(() => body(ignoreFields(plan.zodParts.core, given)))], context);
}

/** Where the schema cannot be split, the body is taken unread and joined with the parameters. */
function withMergedBody(plan: Plan, params: ObjectNode, body: BodyDecoder, context: ReadContext): unknown {
  const unread = readAsync(() => body(recordOf(RAW_TREE)));
  const read = (fields: unknown): unknown => readMerged(plan, params, treeOfData(fields, context.depth), context);
  if (!(unread instanceof Promise)) return read(unread);
  throw new UnfinishedRead(() => unread.then((fields) => readAsync(() => read(fields))));
}

function readMerged(plan: Plan, params: ObjectNode, tree: Node | undefined, context: ReadContext): unknown {
  const fields = new Map<string, Node | undefined>();
  for (const part of [tree, params]) {
    if (!(part instanceof ObjectNode)) continue;
    part.keys.forEach((key, index) => {
      const name = fieldNamed(plan, textOf(key) ?? "")?.name ?? textOf(key) ?? "";
      if (!fields.has(name) || !isAbsent(part.values[index])) fields.set(name, part.values[index]);
    });
  }
  const merged = new ObjectNode([...fields.keys()], [...fields.values()]);
  // Only a body that was decoded in slices has long nodes.
  merged.isLong = merged.values.some(isLongNode);
  if (!merged.isLong) return readTree(plan, merged, context);
  return readInSlices(readTreeInSteps(plan, merged, context), new FillMeter(context.options));
}
