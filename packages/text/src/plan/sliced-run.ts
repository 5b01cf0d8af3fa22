// Has zod parse a large value a slice at a time. It is given the parts first, and then the whole with their results.
import type { ParsePayload } from "zod/v4/core";
import type { Schema } from "../core/format.js";
import { isPlainObject, type Properties } from "../core/properties.js";
import { TimeSlice } from "../core/time-slice.js";
import { withParts } from "./rewrite.js";
import { awaitable, runnerOf, type SlicedRunner } from "./run.js";
import { leadingSizeLimits } from "./size-limits.js";
import { mergeInSlices } from "./sliced-merge.js";
import { hasCollections, standInFor } from "./stand-in.js";
import { exceedsStep, groupsByWeight, weightOf } from "./weight.js";
import { checksOnly, cloneWith, defOf, type ZodDef } from "./zod.js";

/** A value that lies deeper in schemas than this is taken to contain itself, which only zod can keep track of. */
const DEEPEST = 512;
class TooDeepToSlice extends Error {}

/** Its runs leave a collection unfinished once that has `maxIssues`. */
export function slicedRunner(maxIssues: number): SlicedRunner {
  async function runLarge(schema: Schema, value: unknown): Promise<ParsePayload> {
    const time = new TimeSlice();
    // Many such runs may begin in one turn.
    await time.next();
    try {
      return await new SlicedParse(time, maxIssues, 0).run(schema, value);
    } catch (error) {
      if (error instanceof TooDeepToSlice) return runnerOf(schema)(value);
      throw error;
    }
  }
  return (schema, value) => (needsSlices(schema, value) ? runLarge(schema, value) : runnerOf(schema)(value));
}

const needsSlices = (schema: Schema, value: unknown): boolean => hasCollections(schema) && exceedsStep(value);

/** How one class of collection is taken apart and put together. */
interface CollectionKind<Whole, Part> {
  partsOf(whole: Whole): Iterable<Part>;
  valueIn(part: Part, whole: Whole): unknown;
  /** A collection of just these parts. */
  pieceOf(parts: readonly Part[], whole: Whole): Whole;
  /** Adds what zod has made of a piece. */
  append(whole: Whole, piece: Whole): void;
}

const ARRAY: CollectionKind<unknown[], unknown> = {
  partsOf: (list) => list,
  valueIn: (item) => item,
  pieceOf: (items) => [...items],
  append: (list, items) => list.push(...items),
};
const SET: CollectionKind<Set<unknown>, unknown> = {
  partsOf: (set) => set,
  valueIn: (item) => item,
  pieceOf: (items) => new Set(items),
  append: (set, items) => items.forEach((item) => set.add(item)),
};
const MAP: CollectionKind<Map<unknown, unknown>, [unknown, unknown]> = {
  partsOf: (map) => map,
  valueIn: ([, value]) => value,
  pieceOf: (entries) => new Map(entries),
  append: (map, entries) => entries.forEach((value, key) => map.set(key, value)),
};
const RECORD: CollectionKind<Properties, string> = {
  partsOf: (record) => Object.keys(record),
  valueIn: (key, record) => record[key],
  pieceOf: (keys, record) => Object.fromEntries(keys.map((key) => [key, record[key]])),
  append: (record, entries) => Object.assign(record, entries),
};

class SlicedParse {
  constructor(
    readonly time: TimeSlice,
    readonly maxIssues: number,
    readonly depth: number,
  ) {}

  async run(schema: Schema, value: unknown): Promise<ParsePayload> {
    if (this.time.isOver) await this.time.next();
    if (!needsSlices(schema, value)) return runnerOf(schema)(value);
    if (this.depth > DEEPEST) throw new TooDeepToSlice();
    const inner = new SlicedParse(this.time, this.maxIssues, this.depth + 1);
    return runnerOf(await inner.#prepare(schema, value))(value);
  }

  /** A schema that means the same for this value, and has little left to do in one go. */
  async #prepare(schema: Schema, value: unknown): Promise<Schema> {
    const def = defOf(schema);
    switch (def.type) {
      case "array":
        return Array.isArray(value) ? this.#collection(schema, "element", ARRAY, value, value.length) : schema;
      case "set":
        return value instanceof Set ? this.#collection(schema, "valueType", SET, value, value.size) : schema;
      case "map":
        return value instanceof Map ? this.#collection(schema, "valueType", MAP, value, value.size) : schema;
      case "record": {
        if (!isPlainObject(value)) return schema;
        const keys = def.keyType._zod.values;
        if (!keys) return this.#collection(schema, "valueType", RECORD, value, 0);
        const values = [...keys].map((key) => value[key as string]);
        return cloneWith(schema, { valueType: await this.#ranAhead(def.valueType, values) });
      }
      case "object":
        return isPlainObject(value) ? this.#object(schema, value) : schema;
      case "tuple": {
        if (!Array.isArray(value) || (!def.rest && value.length > def.items.length)) return schema;
        const items: Schema[] = [];
        for (const [at, item] of def.items.entries()) items.push(await this.#ranAhead(item, [value[at]]));
        return cloneWith(schema, { items });
      }
      case "intersection":
        return this.#intersection(schema, value);
      case "union":
        if (def.discriminator === undefined) return this.#union(schema, value);
    }
    // The others have one part at a time, so waiting for it changes no order.
    return withParts(schema, (part) => this.#awaited(part));
  }

  #awaited(schema: Schema): Schema {
    return standInFor(schema, (value) => this.run(schema, value));
  }

  /** Runs a schema on those values that are large, and returns one that knows the results. */
  async #ranAhead(schema: Schema, values: readonly unknown[]): Promise<Schema> {
    const results = new Map<unknown, ParsePayload>();
    for (const value of values) if (needsSlices(schema, value)) results.set(value, await this.run(schema, value));
    if (!results.size) return schema;
    return standInFor(schema, (value) => {
      const result = results.get(value);
      // zod changes its issues as it passes them on.
      results.delete(value);
      return result;
    });
  }

  async #collection<Whole, Part>(
    schema: Schema,
    itemKey: "element" | "valueType",
    kind: CollectionKind<Whole, Part>,
    value: Whole,
    size: number,
  ): Promise<Schema> {
    if (leadingSizeLimits(schema).some(({ limit }) => size > limit)) return schema;
    const whole = { value: kind.pieceOf([], value), issues: [] };
    await this.#addPieces(whole, schema, itemKey, kind, value);
    return withChecksOf(schema, whole);
  }

  async #addPieces<Whole, Part>(
    whole: ParsePayload<Whole>,
    schema: Schema,
    itemKey: "element" | "valueType" | "catchall",
    kind: CollectionKind<Whole, Part>,
    value: Whole,
  ): Promise<void> {
    const ofMany = cloneWith(schema, { checks: [] });
    const ofOne = cloneWith(ofMany, { [itemKey]: this.#awaited(defOf(schema)[itemKey] as Schema) });
    const weigh = (part: Part): number => weightOf(kind.valueIn(part, value), undefined);
    for (const { parts, start } of groupsByWeight(kind.partsOf(value), weigh)) {
      if (this.time.isOver) await this.time.next();
      const piece = await runnerOf(parts.length > 1 ? ofMany : ofOne)(kind.pieceOf(parts, value));
      kind.append(whole.value, piece.value as Whole);
      for (const issue of piece.issues) {
        if (itemKey === "element") (issue.path as [number])[0] += start;
        whole.issues.push(issue);
      }
      if (whole.issues.length < this.maxIssues) continue;
      // Parts are left unread, so no check on the whole may run.
      whole.issues = whole.issues.map((issue) => ({ ...issue, continue: false }));
      return;
    }
  }

  async #object(schema: Schema, value: Properties): Promise<Schema> {
    const { shape: fields, catchall } = defOf(schema);
    const shape = { ...fields };
    for (const [key, field] of Object.entries(fields)) shape[key] = await this.#ranAhead(field, [value[key]]);
    if (!catchall || defOf(catchall).type === "never") return cloneWith(schema, { shape });

    const declared = await runnerOf(cloneWith(schema, { shape, catchall: undefined, checks: [] }))(value);
    const others: typeof RECORD = { ...RECORD, partsOf: () => keysBeside(fields, value) };
    await this.#addPieces(
      declared as ParsePayload<Properties>,
      cloneWith(schema, { shape: {} }),
      "catchall",
      others,
      value,
    );
    return withChecksOf(schema, declared);
  }

  async #union(schema: Schema, value: unknown): Promise<Schema> {
    const def = defOf(schema);
    const options = [...def.options];
    for (const [at, option] of def.options.entries()) {
      const result = await this.run(option, value);
      options[at] = standInFor(option, () => result);
      if (!result.issues.length && def.inclusive !== false) break;
    }
    return cloneWith(schema, { options });
  }

  async #intersection(schema: Schema, value: unknown): Promise<Schema> {
    const def = defOf(schema);
    const [left, right] = [await this.run(def.left, value), await this.run(def.right, value)];
    [left.value, right.value] = await mergeInSlices(left.value, right.value, this.time);
    return cloneWith(schema, { left: standInFor(def.left, () => left), right: standInFor(def.right, () => right) });
  }
}

function* keysBeside(fields: ZodDef["shape"], object: Properties): Generator<string> {
  for (const key of Object.keys(object)) if (!Object.hasOwn(fields, key)) yield key;
}

/** A schema that runs the checks of another on what has been made of its parts. */
function withChecksOf(schema: Schema, parts: ParsePayload): Schema {
  const { checks, error } = defOf(schema);
  const checked = checksOnly();
  checked._zod.run = (_, context) => awaitable(checksOnly(checks, error))._zod.run(parts, context);
  return checked;
}
