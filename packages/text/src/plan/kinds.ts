// Sorts the kinds of plan by structure. Code that treats several kinds alike asks here, so that a new kind joins once.
import type {
  DictionaryPlan,
  ListPlan,
  ObjectPlan,
  Plan,
  ScalarPlan,
  TuplePlan,
  UnionPlan,
  UnknownPlan,
} from "./types.js";

interface PlanByStructure {
  scalar: ScalarPlan;
  list: ListPlan;
  tuple: TuplePlan;
  dictionary: DictionaryPlan;
  object: ObjectPlan;
  union: UnionPlan;
  unknown: UnknownPlan;
}

type Structure = keyof PlanByStructure;

/** The structure whose plans include a kind, which keeps the type guards below honest. */
type StructureOf<Kind> = { [S in Structure]: Kind extends PlanByStructure[S]["kind"] ? S : never }[Structure];

export const STRUCTURES: { readonly [Kind in Plan["kind"]]: StructureOf<Kind> } = {
  string: "scalar",
  number: "scalar",
  bigint: "scalar",
  boolean: "scalar",
  date: "scalar",
  bytes: "scalar",
  enum: "scalar",
  array: "list",
  set: "list",
  tuple: "tuple",
  record: "dictionary",
  map: "dictionary",
  object: "object",
  union: "union",
  unknown: "unknown",
};

const NODE_TYPES: Readonly<Record<Structure, "scalar" | "list" | "object" | "any">> = {
  scalar: "scalar",
  list: "list",
  tuple: "list",
  dictionary: "object",
  object: "object",
  union: "any",
  unknown: "any",
};

/** The type of node that a plan's values are in a tree. */
export function nodeTypeOf(plan: Plan): (typeof NODE_TYPES)[Structure] {
  return NODE_TYPES[STRUCTURES[plan.kind]];
}

/** Whether a value may be written as names with values. */
export function mayBeObjectNode(plan: Plan): boolean {
  const type = nodeTypeOf(plan);
  return type === "object" || type === "any";
}

export function isScalar(plan: Plan): plan is ScalarPlan {
  return STRUCTURES[plan.kind] === "scalar";
}

export function isList(plan: Plan): plan is ListPlan {
  return STRUCTURES[plan.kind] === "list";
}

export function isDictionary(plan: Plan): plan is DictionaryPlan {
  return STRUCTURES[plan.kind] === "dictionary";
}
