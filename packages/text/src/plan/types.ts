import type { Schema } from "../core/format.js";

/** A rule on a value that can be stated as data. Lengths count code points of text and items of lists. */
export type Check =
  | { readonly kind: "min" | "max"; readonly value: number | bigint | Date; readonly inclusive: boolean }
  | { readonly kind: "minLength" | "maxLength"; readonly value: number }
  | { readonly kind: "pattern"; readonly value: RegExp };

interface PlanBase {
  /** The schema that this plan describes. */
  readonly schema: Schema;
  /** Whether the value may be left out, as it may when it has a default. */
  readonly optional: boolean;
  readonly nullable: boolean;
  /** Returns the value that stands in for an absent one. */
  readonly defaultValue: (() => unknown) | undefined;
  readonly checks: readonly Check[];
  /** Whether a codec, pipe or transform makes the program's value differ from the one on the wire. */
  readonly converted: boolean;
  /** Whether the value has a rule of its own that `checks` cannot state, such as a refinement, or is converted. */
  readonly refined: boolean;
  /** From `wire({ type })`, `wire({ class })` or `.meta({ id })`. */
  readonly typeName: string | undefined;
  readonly description: string | undefined;
  /** @internal */
  readonly zodParts: ZodParts;
}

/** @internal What only zod can do for a plan. */
export interface ZodParts {
  /** The schema inside all wrappers. */
  readonly core: Schema;
  /** The intersection that `core` has only the shape of. */
  readonly intersection: Schema | undefined;
  /** Whether `checks` is all that zod would do to a value that is present. */
  readonly plain: boolean;
  /** Whether zod would leave null or an absent value as it is, where that is allowed. */
  readonly passesEmpty: boolean;
  /** Whether the core is a `z.coerce` type. */
  readonly coerces: boolean;
  /** Whether a `.catch()` takes the place of a value that is wrong. */
  readonly catches: boolean;
  /** The function of `z.preprocess`. */
  readonly preprocess: Schema | undefined;
  /** The codecs and pipes around the core, outermost first. */
  readonly pipes: readonly Schema[];
  /** Whether the type's name was given for the wire, so that a union always writes it. */
  readonly tagged: boolean;
}

/** Text. `format` is zod's name for it, such as `email` or `uuid`, or `decimal` for exact digits. */
export interface StringPlan extends PlanBase {
  readonly kind: "string";
  readonly format: string | undefined;
}

/** A number. With the format `duration` it counts milliseconds, and is written like `PT1H30M`. */
export interface NumberPlan extends PlanBase {
  readonly kind: "number";
  readonly integer: boolean;
  readonly format: "duration" | undefined;
}

/** A scalar that needs no more description. */
export interface SimplePlan extends PlanBase {
  readonly kind: "bigint" | "boolean" | "date" | "bytes";
}

/** One of an enum's or literal's values. Only the members of a numeric enum have a `name`, which is what is written. */
export interface EnumMember {
  readonly value: string | number | bigint | boolean;
  readonly name?: string;
}

/** An enum or a literal. `z.null()` and `z.undefined()` are enums without members. */
export interface EnumPlan extends PlanBase {
  readonly kind: "enum";
  readonly members: readonly EnumMember[];
}

/** A late-bound value: plain data, or one of the registered `types`. */
export interface UnknownPlan extends PlanBase {
  readonly kind: "unknown";
  readonly types: readonly Variant[];
}

/** A field of an object. */
export interface Field {
  /** Its key in the program's objects. */
  readonly key: string;
  /** Its name on the wire: the key, unless it has an alias. */
  readonly name: string;
  readonly plan: Plan;
}

/** An object with declared fields. */
export interface ObjectPlan extends PlanBase {
  readonly kind: "object";
  /** The fields that travel under their own names, in order. */
  readonly fields: readonly Field[];
  /** The values of undeclared fields, if it takes any. */
  readonly rest: Plan | undefined;
  /** The dictionary field that holds the undeclared fields, if they are flattened into this object. */
  readonly flattened: Field | undefined;
  /** Whether an undeclared field is an error. */
  readonly strict: boolean;
  /** The field that CSV and JSON Lines write as rows. */
  readonly rows: Field | undefined;
  /** @internal Fields that never travel. */
  readonly ignored: readonly Field[];
  /** The prototype of the class that values are instances of. */
  readonly prototype: object | undefined;
}

/** An array or a `Set`. */
export interface ListPlan extends PlanBase {
  readonly kind: "array" | "set";
  readonly item: Plan;
}

/** A list with a type for each position. */
export interface TuplePlan extends PlanBase {
  readonly kind: "tuple";
  readonly items: readonly Plan[];
  readonly rest: Plan | undefined;
}

/** A dictionary: a plain object, or a `Map`. */
export interface DictionaryPlan extends PlanBase {
  readonly kind: "record" | "map";
  readonly key: Plan;
  readonly value: Plan;
  /** @internal Whether an entry whose key does not fit is kept as plain data, as in `z.looseRecord`. */
  readonly loose: boolean;
  /** @internal The keys of a record that must have every member of an enum. */
  readonly requiredKeys: readonly (string | number)[];
}

/** One of the types that a value may have, with the name by which `__type` picks it. */
export interface Variant {
  readonly name: string;
  /** Whether `__type` is always written, and not only where the value could be taken for another variant. */
  readonly tagged: boolean;
  readonly plan: Plan;
}

/** A choice of types. */
export interface UnionPlan extends PlanBase {
  readonly kind: "union";
  readonly variants: readonly Variant[];
  /** The key of the field that tells the variants of a discriminated union apart. */
  readonly discriminator: string | undefined;
  /** @internal Whether a value that fits two variants is an error, as in `z.xor`. */
  readonly exclusive: boolean;
}

/** A value that is written as one piece of text. */
export type ScalarPlan = StringPlan | NumberPlan | SimplePlan | EnumPlan;

/** How the values of a schema look on the wire. Plans of recursive schemas are cyclic. */
export type Plan = ScalarPlan | UnknownPlan | ObjectPlan | ListPlan | TuplePlan | DictionaryPlan | UnionPlan;
