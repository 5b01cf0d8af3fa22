// Random schemas, each with a maker of its values and the source text that would declare it.
import * as z from "zod";
import { wire } from "../../src/index.js";
import { date, integer, number, plainData, type Random, text } from "./random.js";

export interface Sample {
  schema: z.ZodType;
  source: string;
  /** A value of the right type, which only a schema made `withChecks` may refuse. */
  value: () => unknown;
}

enum Level {
  Low = 1,
  High = 5,
}

const KEYS = ["id", "name", "Name", "unit_price", "a b", "é", "x:y", "=f", "tags", "when", "k", "v"];

export class Samples {
  constructor(
    readonly random: Random,
    readonly withChecks = false,
  ) {}

  /** What a whole text holds: mostly rows. */
  document(): Sample {
    return this.random.chance(0.6) ? this.list(this.row()) : this.any(3);
  }

  row(): Sample {
    return this.random.chance(0.8) ? this.object(2) : this[this.random.pick(["record", "tagged", "union"])](2);
  }

  any(depth: number): Sample {
    const { random } = this;
    if (depth < 1 || random.chance(0.6)) return this.withChecks && random.chance(0.5) ? this.checked() : this.scalar();
    const kinds = ["object", "object", "array", "array", "record", "map", "set", "tuple", "union", "tagged"];
    return this[random.pick(kinds)](depth - 1);
  }

  member(depth: number): Sample {
    const { random } = this;
    const inner = this.any(depth);
    const wrap = (name, schema, ...empties) => ({
      schema,
      source: `${inner.source}.${name}()`,
      value: () => (random.chance(0.3) ? random.pick(empties) : inner.value()),
    });
    const choice = random.below(10);
    if (choice < 2) return wrap("optional", inner.schema.optional(), undefined);
    if (choice === 2) return wrap("nullable", inner.schema.nullable(), null);
    return choice === 3 && random.chance(0.3) ? wrap("nullish", inner.schema.nullish(), null, undefined) : inner;
  }

  scalar(): Sample {
    const { random } = this;
    const choices = (source, schema, values) => [source, schema, () => random.pick(values)];
    const [source, schema, value] = random.pick([
      ["string", z.string(), () => text(random)],
      ["string", z.string(), () => text(random)],
      ["int", z.int(), () => integer(random)],
      ["number", z.number(), () => number(random)],
      ["boolean", z.boolean(), () => random.chance(0.5)],
      ["date", z.date(), () => date(random)],
      ["bigint", z.bigint(), () => BigInt(integer(random)) ** BigInt(1 + random.below(2))],
      ["unknown", z.unknown(), () => plainData(random)],
      ["bytes", z.instanceof(Uint8Array), () => Uint8Array.from(random.times(5, () => random.below(256)))],
      ["duration", wire(z.number(), { as: "duration" }), () => (integer(random) % 1e12) / random.pick([1, 8]) + 0],
      choices("decimal", wire(z.string(), { as: "decimal" }), ["1.50", "0", "-12345678901234567890.1", "+1", ".5"]),
      choices("uuid", z.uuid(), ["0f8fad5b-d9cb-469f-a165-70867728950e", "7C9E6679-7425-40DE-944B-E07FC1F90AE7"]),
      choices("colour", z.enum(["red", "redder", "Red"]), ["red", "redder", "Red"]),
      choices("oddEnum", z.enum(["", "null", "1", "a,b", "=x"]), ["", "null", "1", "a,b", "=x"]),
      choices("level", z.enum(Level), [Level.Low, Level.High]),
      choices("literals", z.literal([1, "1", true, "true"]), [1, "1", true, "true"]),
    ]);
    return { schema, source, value };
  }

  checked(): Sample {
    const { random } = this;
    const short = () => random.times(4, () => random.pick(["a", "B", "é", "📦"])).join("");
    const small = () => random.below(12) - 1;
    const [source, schema, value] = random.pick([
      ["string.min(1)", z.string().min(1), short],
      ["string.min(2).max(3)", z.string().min(2).max(3), short],
      ["string.regex", z.string().regex(/^[^B]*$/), short],
      ["string.refine", z.string().refine((value) => value.length !== 2), short],
      ["int.min(0).lt(10)", z.int().min(0).lt(10), small],
      ["int.multipleOf", z.int().multipleOf(2), small],
      ["int32", z.int32(), () => random.pick([1, 2 ** 31 - 1, 2 ** 31, -(2 ** 31)])],
      ["number.gt(0).max(2)", z.number().gt(0).max(2), () => small() / 4],
      ["bigint.min", z.bigint().min(0n), () => BigInt(small())],
      ["date.min", z.date().min(new Date(0)), () => new Date(small())],
      ["email", z.email(), () => random.pick(["a@example.org", "b@example.org", "c"])],
      ["ints.min(1).max(2)", z.array(z.int()).min(1).max(2), () => random.times(3, small)],
    ]);
    return { schema, source, value };
  }

  object(depth: number, given: Record<string, Sample> = {}): Sample {
    const { random } = this;
    const members = Object.entries({
      ...given,
      ...Object.fromEntries([0, ...random.times(4, () => 0)].map(() => [random.pick(KEYS), this.member(depth)])),
    });
    return this.#objectOf(members, random.chance(0.1) ? this.scalar() : undefined);
  }

  #objectOf(members: [string, Sample][], rest?: Sample): Sample {
    const { random } = this;
    const closed = z.object(Object.fromEntries(members.map(([key, { schema }]) => [key, schema])));
    const entries = () => (rest ? random.times(2, (index) => [`more${index}`, rest.value()]) : []);
    return {
      schema: rest ? closed.catchall(rest.schema) : closed,
      source: `{ ${members.map(([key, { source }]) => `${key}: ${source}`).join(", ")}${rest ? `, ...${rest.source}` : ""} }`,
      value: () =>
        Object.fromEntries(
          [...members.map(([key, { value }]) => [key, value()]), ...entries()].filter(
            ([, value]) => value !== undefined,
          ),
        ),
    };
  }

  list(item: Sample): Sample {
    return { schema: z.array(item.schema), source: `${item.source}[]`, value: () => this.random.times(4, item.value) };
  }

  array(depth: number): Sample {
    return this.list(this.member(depth));
  }

  set(depth: number): Sample {
    const item = this.any(depth);
    return {
      schema: z.set(item.schema),
      source: `Set<${item.source}>`,
      value: () => new Set(this.random.times(3, item.value)),
    };
  }

  tuple(depth: number): Sample {
    const items = [this.any(depth), this.member(depth), this.any(depth)];
    const source = `[${items.map((item) => item.source).join(", ")}]`;
    return {
      schema: z.tuple(items.map((item) => item.schema)),
      source,
      value: () => items.map((item) => item.value()),
    };
  }

  record(depth: number): Sample {
    const entry = this.any(depth);
    // zod passes over an entry named __proto__, where we check it.
    const key = () => text(this.random).replace(this.withChecks ? "__proto__" : "proto", "proto");
    const value = () => Object.fromEntries(this.random.times(3, () => [key(), entry.value()]));
    return { schema: z.record(z.string(), entry.schema), source: `Record<${entry.source}>`, value };
  }

  map(depth: number): Sample {
    const [key, entry] = [this.any(Math.min(depth, 1)), this.any(depth)];
    const value = () => new Map(this.random.times(3, () => [key.value(), entry.value()]));
    return { schema: z.map(key.schema, entry.schema), source: `Map<${key.source}, ${entry.source}>`, value };
  }

  union(depth: number): Sample {
    const variants = [0, 0, ...this.random.times(1, () => 0)].map(() =>
      this.random.chance(0.4) ? this.object(depth) : this.any(depth),
    );
    return this.#choice(z.union(variants.map(({ schema }) => schema)), variants);
  }

  /** Rows of a discriminated union whose variants share columns, and have their tag anywhere. */
  taggedRows(): Sample {
    const { random } = this;
    const tags = random.pick([
      ["dog", "doge", "cat.new"],
      [true, false],
      [1, 12, "x"],
      ["a", "A"],
      ["null", "a,b"],
    ]);
    const variants = tags.map((value) => {
      const members = random.times(4, () => [random.pick(KEYS.slice(0, 5)), this.member(random.below(2))]);
      const tag = { schema: z.literal(value), source: JSON.stringify(value), value: () => value };
      members.splice(random.below(members.length + 1), 0, ["kind", tag]);
      return this.#objectOf(Object.entries(Object.fromEntries(members)));
    });
    const schemas = variants.map(({ schema }) => schema);
    return this.list(this.#choice(z.discriminatedUnion("kind", schemas), variants));
  }

  tagged(depth: number): Sample {
    const tag = (value) => ({ kind: { schema: z.literal(value), source: JSON.stringify(value), value: () => value } });
    const variants = ["dog", "cat", 3].map((value) => this.object(depth, tag(value)));
    return this.#choice(
      z.discriminatedUnion(
        "kind",
        variants.map(({ schema }) => schema),
      ),
      variants,
    );
  }

  #choice(schema, variants): Sample {
    return {
      schema,
      source: `(${variants.map(({ source }) => source).join(" | ")})`,
      value: () => this.random.pick(variants).value(),
    };
  }
}
