// What the host needs to know about each kind of plan. A new kind must join the table.
import { type Field, foldName, type Plan } from "@aerogram/text";

interface PlanTraits {
  /** Its items are rows, which can be streamed, or uploaded as a file. */
  readonly rows?: true;
  /** Path variables, the query string and form fields can fill it. */
  readonly params?: true;
  /** As a JSON object, it may have a key of any name. */
  readonly anyKey?: true;
  /** It can be a whole body as it is, in no format. */
  readonly raw?: "text" | "bytes";
}

const PLAN_TRAITS = {
  string: { raw: "text" },
  bytes: { raw: "bytes" },
  number: {},
  bigint: {},
  boolean: {},
  date: {},
  enum: {},
  tuple: {},
  array: { rows: true },
  set: { rows: true },
  object: { params: true },
  record: { params: true, anyKey: true },
  union: { params: true, anyKey: true },
  map: { anyKey: true },
  unknown: { anyKey: true },
} as const satisfies Record<Plan["kind"], PlanTraits>;

type RowListKind = {
  [Kind in Plan["kind"]]: (typeof PLAN_TRAITS)[Kind] extends { rows: true } ? Kind : never;
}[Plan["kind"]];

function traitsOf(plan: Plan): PlanTraits {
  return PLAN_TRAITS[plan.kind];
}

export function isRowList(plan: Plan): plan is Extract<Plan, { kind: RowListKind }> {
  return traitsOf(plan).rows === true;
}

export function takesParams(plan: Plan): boolean {
  return traitsOf(plan).params === true;
}

/** Whether a JSON object of this plan may have the key, in any letter case. */
export function mayHaveKey(plan: Plan, key: string): boolean {
  if (plan.kind !== "object") return traitsOf(plan).anyKey === true;
  return Boolean(plan.rest) || plan.fields.some(({ name }) => name.toLowerCase() === key.toLowerCase());
}

/** Whether it takes keys that it does not declare. */
export function mayHaveAnyKey(plan: Plan): boolean {
  return leafPlansOf(plan).some((leaf) => (leaf.kind === "object" ? leaf.rest : traitsOf(leaf).anyKey));
}

/** Whether it is `z.void()` or `z.undefined()`, with nothing around it. */
export function isVoid(plan: Plan): boolean {
  return plan.kind === "enum" && !plan.members.length && !plan.nullable && !plan.refined && !plan.defaultValue;
}

/** Returns nothing for a value that always needs a format, as any converted one does. */
export function rawBodyKindOf(plan: Plan): "text" | "bytes" | undefined {
  return plan.converted ? undefined : traitsOf(plan).raw;
}

/** The plan itself or, for a union, all its variants that are no unions. */
export function leafPlansOf(plan: Plan): readonly Plan[] {
  return plan.kind === "union" ? plan.variants.flatMap((variant) => leafPlansOf(variant.plan)) : [plan];
}

/** The fields that a parameter can name: those of an object, or of all the variants of a union. */
export function namedFieldsOf(plan: Plan): readonly Field[] {
  return leafPlansOf(plan).flatMap((leaf) => (leaf.kind === "object" ? leaf.fields : []));
}

/** The plans by which the part of a value under a name or position may be read. None if it is passed over. */
export function partPlansOf(plan: Plan, step: string | number): readonly Plan[] {
  switch (plan.kind) {
    case "object": {
      const folded = foldName(String(step));
      const named = plan.fields.filter(({ name, key }) => foldName(name) === folded || foldName(key) === folded);
      return named.length || !plan.rest ? named.map((field) => field.plan) : [plan.rest];
    }
    case "union":
      return plan.variants.flatMap((variant) => partPlansOf(variant.plan, step));
    case "array":
    case "set":
      return [plan.item];
    case "tuple":
      return [plan.items[Number(step)] ?? plan.rest ?? []].flat();
    case "record":
    case "map":
      return [plan.value];
    case "unknown":
      return [plan, ...plan.types.flatMap((type) => partPlansOf(type.plan, step))];
    case "string":
    case "bytes":
    case "number":
    case "bigint":
    case "boolean":
    case "date":
    case "enum":
      return [];
  }
}

/** Whether reading a value may run a refinement, a transform or another function of its schema. */
export function runsOwnCode(plan: Plan): boolean {
  return allPlansIn(plan).some(({ refined }) => refined);
}

/** The plan itself and those inside it at any depth, each once, even if the schema is recursive. */
export function allPlansIn(root: Plan): Plan[] {
  const plans = new Set([root]);
  for (const plan of plans) for (const child of childPlansOf(plan)) if (child) plans.add(child);
  return [...plans];
}

export function childPlansOf(plan: Plan): readonly (Plan | undefined)[] {
  switch (plan.kind) {
    case "object":
      return [...plan.fields.map((field) => field.plan), plan.rest, plan.flattened?.plan];
    case "union":
      return plan.variants.map((variant) => variant.plan);
    case "unknown":
      return plan.types.map((type) => type.plan);
    case "array":
    case "set":
      return [plan.item];
    case "tuple":
      return [...plan.items, plan.rest];
    case "record":
    case "map":
      return [plan.key, plan.value];
    case "string":
    case "bytes":
    case "number":
    case "bigint":
    case "boolean":
    case "date":
    case "enum":
      return [];
  }
}
