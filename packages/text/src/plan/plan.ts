// The one walk over zod: turns a schema into a plan.
import { formatPath, textError } from "../core/errors.js";
import type { Schema } from "../core/format.js";
import { checksOf } from "./checks.js";
import { mergeSides } from "./intersection.js";
import { kindOf } from "./kind-of.js";
import { type Layers, layersOf } from "./layers.js";
import { objectDetails } from "./object.js";
import { runnerOf } from "./run.js";
import type { EnumMember, Plan, Variant } from "./types.js";
import { emptyValuesOf } from "./wrappers.js";
import { classOf, defOf } from "./zod.js";

const plans = new WeakMap<Schema, Plan>();
// `z.array(Row)` is often written inline, and is then a new schema on each call.
const listPlans = new WeakMap<Schema, Plan>();

/** A walk in progress. Its plans are cached only once all are whole. */
interface Walk {
  readonly started: Map<Schema, Plan>;
  readonly path: string[];
}

/** Describes how a schema's values look on the wire. Throws a `TextError` for a type that no text can carry. */
export function planOf(schema: Schema): Plan {
  const known = plans.get(schema);
  if (known) return known;
  const def = defOf(schema);
  const item = def.type === "array" && !def.checks?.length && !def.wire && !def.error ? def.element : undefined;
  const list = item && listPlans.get(item);
  if (list) return list;

  const walk: Walk = { started: new Map(), path: [] };
  const plan = build(schema, walk);
  for (const [each, eachPlan] of walk.started) plans.set(each, eachPlan);
  if (item) listPlans.set(item, plan);
  return plan;
}

function build(schema: Schema, walk: Walk): Plan {
  const known = plans.get(schema) ?? walk.started.get(schema);
  if (known) return known;
  const layers = layersOf(schema);
  const { shape: core, isExact } = mergeSides(layers.core);
  const kind = kindOf(core);
  if (!kind) {
    const name = classOf(core)?.name ?? defOf(core).type;
    const place = walk.path.length ? ` (${formatPath(walk.path)})` : "";
    throw textError("Unsupported", `the type ${name}${place} cannot be written as text; give it a z.codec`);
  }
  const plan = basePlan(kind, schema, core, layers, isExact ? undefined : layers.core);
  // Known before its parts are, since they may lead back to it.
  walk.started.set(schema, plan);
  const part = (child: Schema, step?: string): Plan =>
    build(child, step ? { ...walk, path: [...walk.path, step] } : walk);
  return Object.assign(plan, detailsOf(plan, layers, part));
}

function basePlan(
  kind: Plan["kind"],
  schema: Schema,
  core: Schema,
  layers: Layers,
  intersection: Schema | undefined,
): Plan {
  const def = defOf(core);
  const { annotations } = layers;
  const { checks, complete } = checksOf(core);
  const opaque = intersection !== undefined || /^(custom|transform|template_literal)$/.test(def.type);
  const typeName = annotations.type ?? annotations.class?.name;
  const plain = layers.plain && complete && !opaque;
  // These cores take null or an absent value themselves, so all around them sees it too.
  const coreSeesEmpty =
    kind === "union" || intersection !== undefined || (!plain && (kind === "unknown" || kind === "enum"));
  const base: Omit<Plan, "kind"> = {
    schema,
    ...emptyValuesOf(schema),
    defaultValue: layers.defaulted ? () => defaultOf(schema) : undefined,
    checks,
    converted: layers.pipes.length > 0,
    refined: !plain,
    typeName: typeName ?? layers.id,
    description: layers.description,
    zodParts: {
      core,
      intersection,
      plain,
      passesEmpty: !layers.seesEmpty && !coreSeesEmpty,
      coerces: def.coerce === true,
      catches: layers.catches,
      preprocess: layers.preprocess,
      pipes: layers.pipes,
      tagged: typeName !== undefined,
    },
  };
  return { kind, ...base } as Plan;
}

function defaultOf(schema: Schema): unknown {
  const outcome = runnerOf(schema)(undefined);
  if (outcome instanceof Promise) return void outcome.catch(() => {});
  return outcome.issues.length ? undefined : outcome.value;
}

function detailsOf(plan: Plan, { annotations }: Layers, part: (child: Schema, step?: string) => Plan): object {
  const { core } = plan.zodParts;
  const def = defOf(core);
  const { format, integer } = checksOf(core);
  switch (plan.kind) {
    case "string":
      return { format: annotations.as === "decimal" ? "decimal" : format };
    case "number":
      return { integer, format: annotations.as === "duration" ? "duration" : undefined };
    case "enum":
      return { members: membersOf(core) };
    case "unknown":
      return {
        types: Object.entries(annotations.types ?? {}).map(([name, type]) => ({
          name,
          tagged: true,
          plan: part(type),
        })),
      };
    case "object":
      return objectDetails(core, annotations, part);
    case "array":
      return { item: part(def.element) };
    case "set":
      return { item: part(def.valueType) };
    case "tuple":
      return { items: def.items.map((item) => part(item)), rest: def.rest ? part(def.rest) : undefined };
    case "record":
    case "map": {
      const keys = plan.kind === "record" && !def.partial ? def.keyType._zod.values : undefined;
      return {
        key: part(def.keyType),
        value: part(def.valueType),
        loose: def.mode === "loose",
        requiredKeys: [...(keys ?? [])],
      };
    }
    case "union": {
      const variants = def.options.map((option, index) => variantOf(option, part(option), index, def.discriminator));
      const exclusive = def.inclusive === false && def.discriminator === undefined;
      return { variants, discriminator: def.discriminator, exclusive };
    }
    case "bigint":
    case "boolean":
    case "date":
    case "bytes":
      return {};
  }
}

function membersOf(core: Schema): EnumMember[] {
  const entries = Object.entries(defOf(core).entries ?? {});
  return [...(core._zod.values ?? [])]
    .filter((value) => value != null)
    .map((value) => {
      const name = typeof value === "number" ? entries.find((entry) => entry[1] === value)?.[0] : undefined;
      return { value: value as EnumMember["value"], ...(name !== undefined && { name }) };
    });
}

function variantOf(option: Schema, plan: Plan, index: number, discriminator: string | undefined): Variant {
  const [tag] = (discriminator === undefined ? undefined : option._zod.propValues?.[discriminator]) ?? [];
  const name = plan.typeName ?? (tag == null ? `${plan.kind}${index + 1}` : String(tag));
  return { name, tagged: discriminator === undefined && plan.kind === "object" && plan.zodParts.tagged, plan };
}
