// What a host's values look like. Every generator reads these shapes, and so does the explorer's form.
import type { MessageInfo } from "@aerogram/contract";
import type { Check, FileRules } from "@aerogram/text";

/** What is true of one use of a type, such as a field, and not of the type itself. */
interface ShapeUsage {
  readonly optional?: boolean;
  readonly nullable?: boolean;
  readonly description?: string | undefined;
  /** The default, if it is constant and JSON writes it unchanged. */
  readonly defaultValue?: unknown;
  readonly checks?: readonly Check[];
}

/** A use of one of the API's named types. */
export interface RefShape extends ShapeUsage {
  readonly kind: "ref";
  readonly name: string;
}

export interface ScalarShape extends ShapeUsage {
  readonly kind:
    | "string"
    | "decimal"
    | "number"
    | "integer"
    | "duration"
    | "bigint"
    | "boolean"
    | "date"
    | "bytes"
    | "file";
  /** zod's name for a kind of string, such as `email`. */
  readonly format?: string | undefined;
  /** What is asked of a file. */
  readonly file?: Omit<FileRules, "tooLarge">;
}

export interface EnumChoice {
  /** The value in JSON. */
  readonly json: string | number | boolean;
  /** The value as TypeScript source. */
  readonly code: string;
  /** Its name, if the enum is numeric. */
  readonly name?: string | undefined;
}

export interface EnumShape extends ShapeUsage {
  readonly kind: "enum";
  readonly choices: readonly EnumChoice[];
}

export interface ShapeField {
  /** Its key in a program's objects. */
  readonly key: string;
  /** Its name in the JSON that this host writes. */
  readonly name: string;
  /** The name that routes and readers accept: the key, or an alias. */
  readonly wireName: string;
  readonly shape: ValueShape;
}

export interface ObjectShape extends ShapeUsage {
  readonly kind: "object";
  readonly fields: readonly ShapeField[];
  readonly rest: ValueShape | undefined;
  /** The key of the dictionary in which a program finds the undeclared fields. */
  readonly flattened: string | undefined;
  readonly strict: boolean;
  /** The key of the field that CSV holds. */
  readonly rows: string | undefined;
}

export interface ListShape extends ShapeUsage {
  readonly kind: "array" | "set";
  readonly item: ValueShape;
}

export interface TupleShape extends ShapeUsage {
  readonly kind: "tuple";
  readonly items: readonly ValueShape[];
  readonly rest: ValueShape | undefined;
}

export interface DictionaryShape extends ShapeUsage {
  readonly kind: "record" | "map";
  readonly key: ValueShape;
  readonly value: ValueShape;
}

export interface ShapeVariant {
  /** Its name in `__type`. */
  readonly name: string;
  /** Whether that name was chosen, rather than made from its kind and position. */
  readonly isNamed: boolean;
  readonly shape: ValueShape;
  /** Whether its `__type` is always written. */
  readonly tagged: boolean;
}

/** A union, or a late-bound value, which may be anything beside its variants. */
export interface UnionShape extends ShapeUsage {
  readonly kind: "union" | "unknown";
  readonly variants: readonly ShapeVariant[];
  readonly discriminator: string | undefined;
}

export type ValueShape =
  RefShape | ScalarShape | EnumShape | ObjectShape | ListShape | TupleShape | DictionaryShape | UnionShape;

/** A shape that describes its type itself, instead of naming one. */
export type InlineShape = Exclude<ValueShape, RefShape>;

export interface NamedType {
  /** An identifier, unique among the types and the operations. */
  readonly name: string;
  readonly shape: InlineShape;
  /** Its `__type`, if it is an object that a union may have to name. */
  readonly tag: { readonly name: string; readonly always: boolean } | undefined;
}

export interface ApiOperation {
  readonly message: MessageInfo;
  /** The message's name as an identifier. */
  readonly name: string;
  readonly request: InlineShape;
  /** Of a live message, one event. */
  readonly response: ValueShape | undefined;
  readonly isLive: boolean;
  /** Whether the request has files, and so is a multipart form. */
  readonly takesFiles: boolean;
  /** The body of a settled batch's 207 response. A live message has no batches, nor has one with files. */
  readonly outcomes: ValueShape | undefined;
}

export interface Api {
  readonly operations: readonly ApiOperation[];
  readonly types: ReadonlyMap<string, NamedType>;
  /** The names of the types that are generated even if no message mentions them. */
  readonly exported: readonly string[];
  /** The body of an error. */
  readonly error: ValueShape;
  /** How the host writes a date in JSON. */
  readonly dates: "iso" | "wcf" | "unix" | "unixMs";
}
