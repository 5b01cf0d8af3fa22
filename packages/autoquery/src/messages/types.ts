import type { Call, Message, MessageDefinition, MessageInfo } from "@aerogram/contract";
import type { Output, Schema } from "@aerogram/text";
import type { $ZodType, input } from "zod/v4/core";

type MemberOf<S extends Schema> = keyof Output<S> & string;

/** The settings of one of a resource's messages. */
export type Operation = Pick<MessageDefinition, "auth" | "description">;

/** What `resource` takes beside the name and the row. */
export interface ResourceOptions<Member extends string = string> {
  /** Names the query message: `Query` + this. Default: the name + `s`. */
  plural?: string;
  /** The path of the collection, like `/products`. A row is then at `/products/{key}`. */
  route?: string;
  /**
   * The field or fields that tell rows apart. Every message but `query` needs it. A hidden field among several, such as
   * a tenant, gets its value from the scope.
   */
  key?: Member | readonly Member[];
  /** The source gives new rows a number or a UUID, so `create` takes no key. */
  generated?: boolean;
  /** Fields that callers see, but that only the server writes. */
  readOnly?: readonly Member[];
  /** Fields that callers can neither see, filter by, sort by nor write. */
  hidden?: readonly Member[];
  /** An integer field that every write raises. A write that is based on an older version of the row is a 409. */
  version?: Member;
  /** The text fields in which a query's `search` looks. Default: all that are not hidden. */
  search?: readonly Member[];
  /** There is always a query message. */
  query?: Operation;
  /** Adds a message that returns one row. */
  get?: true | Operation;
  /** Adds a message that inserts a row. */
  create?: true | Operation;
  /** Adds a message that replaces a row: fields left out are cleared. */
  update?: true | Operation;
  /** Adds a message that changes only the fields sent. */
  patch?: true | Operation;
  /** Adds a message that replaces the row with a key, or inserts it if there is none. */
  save?: true | Operation;
  /** Adds a message that removes a row. */
  delete?: true | Operation;
}

/** Any resource. */
export interface ResourceInfo<S extends Schema = Schema> {
  readonly name: string;
  readonly row: S;
  /** The key, if it is one field. */
  readonly key: string | undefined;
  /** The fields of the key. */
  readonly keys: readonly string[];
  readonly generated: boolean;
  readonly hidden: readonly string[];
  readonly readOnly: readonly string[];
  readonly version: string | undefined;
  readonly search: readonly string[] | undefined;
  readonly query: MessageInfo;
  readonly get: MessageInfo | undefined;
  readonly create: MessageInfo | undefined;
  readonly update: MessageInfo | undefined;
  readonly patch: MessageInfo | undefined;
  readonly save: MessageInfo | undefined;
  readonly delete: MessageInfo | undefined;
}

/** The messages of one kind of row. Those that were not asked for are `undefined`. */
export interface Resource<S extends Schema, Options extends ResourceOptions> extends ResourceInfo<S> {
  readonly query: QueryMessage<Visible<S, Options>, Omit<FilterValues<S>, Listed<Options, "hidden">>>;
  readonly get: IfAsked<Options, "get", KeyOnly<S, Options>, RowSchema<S, Options>, "NotFound">;
  readonly create: IfAsked<Options, "create", CreateRequest<S, Options>, RowSchema<S, Options>, "Duplicate">;
  readonly update: IfAsked<Options, "update", UpdateRequest<S, Options>, RowSchema<S, Options>, ChangeError<Options>>;
  readonly patch: IfAsked<Options, "patch", PatchRequest<S, Options>, RowSchema<S, Options>, ChangeError<Options>>;
  readonly save: IfAsked<Options, "save", SaveRequest<S, Options>, RowSchema<S, Options>, ChangeError<Options>>;
  readonly delete: IfAsked<Options, "delete", DeleteRequest<S, Options>, undefined, "NotFound" | StaleError<Options>>;
}

/** A query message. Asking for `fields` narrows the type of the rows. */
export interface QueryMessage<Row, Values>
  extends MessageInfo<Typed<QueryRequest<Values>>, Typed<QueryResponse<Partial<Row>>>, never> {
  (request?: QueryRequest<Values> & { fields?: undefined }): QueryCall<Row, Values>;
  <const Fields extends string>(
    request: QueryRequest<Values> & { fields?: Fields },
  ): QueryCall<Selected<Row, Fields>, Values>;
  readonly name: string;
}

/** Paging, sorting, and the filters of each column. */
export type QueryRequest<Values> = {
  skip?: number;
  take?: number;
  /** Columns with commas between. A leading `-` reverses one, and `Random` shuffles. */
  orderBy?: `${"" | "-"}${keyof Values & string}` | (string & {});
  orderByDesc?: (keyof Values & string) | (string & {});
  /** The columns to return, with commas between. May start with `DISTINCT`. */
  fields?: string;
  /** `Total`, and aggregates such as `Sum(price) as revenue`, with commas between. */
  include?: "Total" | (string & {});
  meta?: Record<string, string>;
} & Filters<Values> &
  Omit<Alternatives<Values>, keyof Values>;

/** A field of the row that has one of these names keeps it for its own filter. */
type Alternatives<Values> = {
  /** Sets of filters, of which a row must pass at least one. */
  or?: readonly Filters<Values>[];
  /** Text to find, in any letter case, in one of the resource's text fields. */
  search?: string;
};

/** One page of rows. */
export interface QueryResponse<Row> {
  /** How many rows were skipped. */
  offset: number;
  /** How many rows match, if `include` asked for `Total`; otherwise 0. */
  total: number;
  results: Row[];
  /** The aggregates that `include` asked for. */
  meta?: Record<string, string> | undefined;
}

type Typed<Out, In = Out> = $ZodType<Out, In>;
type Flat<T> = { [K in keyof T]: T[K] } & {};
type QueryCall<Row, Values> = Call<MessageInfo<Typed<QueryRequest<Values>>, Typed<QueryResponse<Row>>, never>>;

type Names<List> = List extends `${infer Name},${infer Rest}` ? Name | Names<Rest> : List;
type Selected<Row, Fields> = [Names<Fields>] extends [keyof Row] ? Pick<Row, Names<Fields> & keyof Row> : Partial<Row>;

type Ordered = string | number | bigint | Date;
type Reserved = "skip" | "take" | "orderBy" | "orderByDesc" | "fields" | "include" | "meta" | "format" | "jsconfig";
type Having<Values, Type> = { [K in keyof Values]-?: NonNullable<Values[K]> extends Type ? K : never }[keyof Values] &
  string;
type Emptiable<Values> = { [K in keyof Values]-?: Values[K] extends {} ? never : K }[keyof Values] & string;
type Comparison = "GreaterThan" | "GreaterThanOrEqualTo" | "LessThan" | "LessThanOrEqualTo";
type Search = "StartsWith" | "Contains" | "EndsWith" | "Like";

type Filters<V> = {
  [K in Having<V, Ordered | boolean> as Exclude<K, Reserved> | `${K}NotEqualTo`]?: NonNullable<V[K]>;
} & { [K in Having<V, Ordered | boolean> as `${K}In`]?: readonly NonNullable<V[K]>[] } & {
  [K in Having<V, Ordered> as `${K}${Comparison}`]?: NonNullable<V[K]>;
} & { [K in Having<V, Ordered> as `${K}Between`]?: readonly [NonNullable<V[K]>, NonNullable<V[K]>] } & {
  [K in Having<V, string> as `${K}${Search}`]?: string;
} & { [K in Emptiable<V> as `${K}IsNull` | `${K}IsNotNull`]?: boolean };

/** Filters take a value in its wire form, before the schema converts it. */
type FilterValues<S extends Schema> = {
  [K in MemberOf<S> & keyof input<S>]: unknown extends input<S>[K]
    ? Output<S>[K]
    : NonNullable<input<S>[K]> | Extract<Output<S>[K], null | undefined>;
};

type Listed<Options, List extends string> =
  Options extends Record<List, readonly (infer M extends string)[]> ? M : never;
type KeyOf<Options> = Exclude<
  Options extends { key: infer Key extends string } ? Key : Listed<Options, "key">,
  Listed<Options, "hidden">
>;
type VersionOf<Options> = Options extends { version: infer Version extends string } ? Version : never;
type Locked<Options> = Exclude<
  Listed<Options, "hidden"> | Listed<Options, "readOnly"> | VersionOf<Options>,
  KeyOf<Options>
>;
type AssignedKey<Options> = KeyOf<Options> &
  (Options extends { generated: true } ? string : Listed<Options, "readOnly">);
type Visible<S extends Schema, Options> = Flat<Omit<Output<S>, Listed<Options, "hidden">>>;
type RowSchema<S extends Schema, Options> = Typed<Visible<S, Options>>;
type Picked<S extends Schema, Keys> = Pick<Output<S>, Keys & keyof Output<S>>;
type Without<S extends Schema, Keys extends string, More = {}> = Typed<
  Flat<Omit<Output<S>, Keys> & More>,
  Flat<Omit<input<S>, Keys> & More>
>;
type StaleError<Options> = Options extends { version: string } ? "OptimisticConcurrencyException" : never;
type ChangeError<Options> = "NotFound" | "Duplicate" | StaleError<Options>;

type IfAsked<
  Options,
  Name extends string,
  Request extends Schema,
  Response extends Schema | undefined,
  Code extends string,
> = Options extends Record<Name, true | object> ? Message<Request, Response, Code> : undefined;

type KeyOnly<S extends Schema, Options> = Typed<Picked<S, KeyOf<Options>>>;
type CreateRequest<S extends Schema, Options> = Without<S, Locked<Options> | AssignedKey<Options>>;
type UpdateRequest<S extends Schema, Options> = Without<S, Locked<Options>, Picked<S, VersionOf<Options>>>;
type SaveRequest<S extends Schema, Options> = Without<
  S,
  Locked<Options> | AssignedKey<Options>,
  Partial<Picked<S, AssignedKey<Options> | VersionOf<Options>>>
>;
type DeleteRequest<S extends Schema, Options> = Typed<
  Flat<Picked<S, KeyOf<Options>> & Partial<Picked<S, VersionOf<Options>>>>
>;
type PatchRequest<S extends Schema, Options> = Typed<
  Flat<
    Picked<S, KeyOf<Options> | VersionOf<Options>> & Changes<S, Exclude<MemberOf<S>, Locked<Options> | KeyOf<Options>>>
  >
>;
type Changes<S extends Schema, Keys extends MemberOf<S>> = {
  [K in Keys]?: Output<S>[K] | (K extends Emptiable<input<S>> ? null : never);
} & { reset?: readonly (Keys & Emptiable<input<S>>)[] };
