import type { Output, RowSource, Schema, Writable } from "@aerogram/text";
import type { $ZodType, input } from "zod/v4/core";
import type { ServiceError, ServiceErrorOptions } from "./error.js";
import type { Method, Route } from "./route.js";

/** Who may call a message: a signed-in user who has all of these. */
export interface AuthRequirement {
  readonly roles: readonly string[];
  readonly permissions: readonly string[];
}

/** What `message` takes. */
export interface MessageDefinition<
  Request extends Schema = Schema,
  Response extends Schema | undefined = Schema | undefined,
  Code extends string = string,
> {
  /** One route or several, like `"GET /todos/{id}"`. One without a verb takes `method`, or else every verb. */
  route?: string | readonly string[];
  /** The verb that clients prefer. Defaults to the first route that names just one, else POST. */
  method?: Method;
  /** Defaults to an object without fields. */
  request?: Request;
  /** Without it, the message returns nothing. */
  response?: Response;
  /** The error codes that callers can expect, each with its HTTP status. */
  errors?: Readonly<Record<Code, number>>;
  /** `true` for any signed-in user. A host refuses to start unless a plugin enforces it. */
  auth?: boolean | Partial<AuthRequirement>;
  /** The field that is the whole HTTP body. The others come from the path and the query. */
  body?: NoInfer<keyof Output<Request> & string>;
  /** The handler gets only the fields that the caller sent. Defaults are not filled in. On by default for PATCH. */
  patch?: boolean;
  /** Whether a client may repeat the call after a failure. On by default for GET, PUT and DELETE. */
  idempotent?: boolean;
  description?: string;
  /** Groups messages in the API's index and documentation. */
  tags?: readonly string[];
}

/** What a message says about itself. Without type arguments it stands for any message. */
export interface MessageInfo<
  Request extends Schema = Schema,
  Response extends Schema | undefined = Schema | undefined,
  Code extends string = string,
> {
  readonly name: string;
  readonly request: Request;
  readonly response: Response;
  readonly routes: readonly Route[];
  /** The verb that clients prefer. */
  readonly method: Method;
  /** Every verb that it declares. */
  readonly methods: readonly Method[];
  /** The HTTP status of each declared error code. */
  readonly errors: { readonly [code: string]: number };
  /** The declared error codes. */
  readonly errorCodes: readonly Code[];
  readonly auth: AuthRequirement | undefined;
  /** The key of the field that is the whole HTTP body. */
  readonly body: string | undefined;
  /** The schema of a row, if the request's body is a `streamOf`. */
  readonly streamedRow: Schema | undefined;
  readonly patch: boolean;
  readonly idempotent: boolean;
  readonly description: string | undefined;
  readonly tags: readonly string[];
}

/** A message. Calling it with a request returns a `Call` to send. */
export interface Message<Request extends Schema, Response extends Schema | undefined, Code extends string>
  extends MessageInfo<Request, Response, Code> {
  (
    ...request: MayBeOmitted<Writable<Request>> extends true
      ? [request?: Writable<Request>]
      : [request: Writable<Request>]
  ): Call<MessageInfo<Request, Response, Code>>;
  readonly name: string;
  /** Makes one of the declared errors, for a handler to throw. */
  error(code: Code, message?: string, options?: Omit<ServiceErrorOptions, "errorCode">): ServiceError<Code>;
}

type MayBeOmitted<Request> = {} extends Request ? true : undefined extends Request ? true : false;

/** A request together with its message, ready to send. */
export interface Call<M extends MessageInfo = MessageInfo> {
  readonly message: M;
  readonly request: Writable<M["request"]>;
}

/** The validated request that a handler gets. */
export type RequestOf<M extends MessageInfo> = Output<M["request"]>;

/** The response that a caller gets. */
export type ResponseOf<M extends MessageInfo> = Received<M["response"]>;

/** The error codes that a message declares. */
export type ErrorCodeOf<M extends MessageInfo> = M["errorCodes"][number];

/** One row of a response that is a list. */
export type RowOf<M extends MessageInfo> = ResponseOf<M> extends RowSource<infer Row> ? Row : never;

type Received<S> = S extends { streamedRow: infer Row extends Schema }
  ? Output<Row>[]
  : S extends Schema
    ? Output<S>
    : undefined;

/** The request of a message that declares none. */
export type EmptyRequest = $ZodType<Record<string, never>, Record<string, never>>;

/** The keys that a patch may leave out: those that are optional, nullable or have a default. */
type Omissible<T> = { [K in keyof T]-?: undefined extends T[K] ? K : null extends T[K] ? K : never }[keyof T];
type Loosened<T, Keys> = { [K in keyof T as Exclude<K, Keys>]: T[K] } & { [K in keyof T as Extract<K, Keys>]?: T[K] };

/** The request of a partial update, in which a default does not make a field present. */
export type PatchRequest<S extends Schema> = $ZodType<
  Loosened<Output<S>, Omissible<input<S>>>,
  Loosened<input<S>, Omissible<input<S>>>
>;

/** The definitions whose types show that they are partial updates. */
export type PatchDefinition =
  | { patch: true }
  | { patch?: true; method: "PATCH" }
  | { patch?: true; method?: "PATCH"; route: `PATCH ${string}` | readonly [`PATCH ${string}`, ...string[]] };
