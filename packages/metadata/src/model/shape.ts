// What a host's values look like. Every generator reads these shapes, and so does the explorer's form.
import type { MessageInfo } from "@aerogram/contract";
import type { Check } from "@aerogram/text";

/** What holds for a value in one place, whatever its type. */
interface Usage {
  readonly optional?: boolean;
  readonly nullable?: boolean;
  readonly description?: string | undefined;
  /** The default, if it is always the same and JSON has it as it is. */
  readonly fallback?: unknown;
  readonly checks?: readonly Check[];
}

/** A use of one of the API's named types. */
export interface RefShape extends Usage {
  readonly kind: "ref";
  readonly name: string;
}

export interface ScalarShape extends Usage {
  readonly kind: "string" | "decimal" | "number" | "integer" | "duration" | "bigint" | "boolean" | "date" | "bytes";
  /** zod's name for a kind of string, such as `email`. */
  readonly format?: string | undefined;
}

export interface Choice {
  /** As JSON has it. */
  readonly json: string | number | boolean;
  /** As a program spells it. */
  readonly code: string;
  /** Of a numeric enum's member. */
  readonly name?: string | undefined;
}

export interface EnumShape extends Usage {
  readonly kind: "enum";
  readonly choices: readonly Choice[];
}

export interface Member {
  /** In a program. */
  readonly key: string;
  /** In JSON, as this host writes it. */
  readonly name: string;
  /** As routes and readers know it: the key, or an alias. */
  readonly wireName: string;
  readonly shape: Shape;
}

export interface ObjectShape extends Usage {
  readonly kind: "object";
  readonly members: readonly Member[];
  readonly rest: Shape | undefined;
  /** The key of the dictionary in which a program finds the undeclared members. */
  readonly flattened: string | undefined;
  readonly strict: boolean;
  /** The key of the member that CSV holds. */
  readonly rows: string | undefined;
}

export interface ListShape extends Usage {
  readonly kind: "array" | "set";
  readonly item: Shape;
}

export interface TupleShape extends Usage {
  readonly kind: "tuple";
  readonly items: readonly Shape[];
  readonly rest: Shape | undefined;
}

export interface DictionaryShape extends Usage {
  readonly kind: "record" | "map";
  readonly key: Shape;
  readonly value: Shape;
}

export interface Alternative {
  /** What `__type` calls it. */
  readonly name: string;
  /** Whether that name was chosen, rather than made from its kind and position. */
  readonly isNamed: boolean;
  readonly shape: Shape;
  /** Whether it always travels with its `__type`. */
  readonly tagged: boolean;
}

/** A union, or a late-bound value, which may be anything beside its variants. */
export interface UnionShape extends Usage {
  readonly kind: "union" | "unknown";
  readonly variants: readonly Alternative[];
  readonly discriminator: string | undefined;
}

export type Shape =
  RefShape | ScalarShape | EnumShape | ObjectShape | ListShape | TupleShape | DictionaryShape | UnionShape;

/** A shape that describes its type itself, instead of naming one. */
export type InlineShape = Exclude<Shape, RefShape>;

export interface NamedType {
  /** An identifier, unique among the types and the operations. */
  readonly name: string;
  readonly shape: InlineShape;
  /** Its `__type`, if it is an object that a union may have to name. */
  readonly tag: { readonly name: string; readonly always: boolean } | undefined;
}

export interface Operation {
  readonly message: MessageInfo;
  /** The message's name as an identifier. */
  readonly name: string;
  readonly request: InlineShape;
  readonly response: Shape | undefined;
  /** The 207 of a settled batch. */
  readonly outcomes: Shape;
}

export interface Api {
  readonly operations: readonly Operation[];
  readonly types: ReadonlyMap<string, NamedType>;
  /** The names of the types that are generated although no message may mention them. */
  readonly exported: readonly string[];
  /** The body of an error. */
  readonly error: Shape;
  /** How JSON has a date. */
  readonly dates: "iso" | "wcf" | "unix" | "unixMs";
}
