import { liveEventOf, type MessageInfo, messageRange, type Route } from "@aerogram/contract";
import { type Field, type Plan, planOf, rowsField, type Schema, TextError, withFileReferences } from "@aerogram/text";
import * as z from "zod/mini";
import type { Context } from "../types/context.js";
import type { UntypedMiddleware } from "../types/middleware.js";
import { checkFileFields, filePlaceOf, isFileResponse } from "./file-fields.js";
import { meantMessageIn } from "./meant-message.js";
import { isRowList, isVoid, mayHaveAnyKey, namedFieldsOf, runsOwnCode } from "./plan-traits.js";

/** Clients that know no `z.void()` send an object without fields. */
const NOTHING_OR_EMPTY = z.pipe(
  z.transform((given) => (isEmpty(given) ? undefined : given)),
  z.void(),
);

/** A handler, with the middleware of the scope that registered it. */
export interface ScopedHandler<Request> {
  readonly handler: (request: Request, ctx: Context) => unknown;
  readonly middleware: readonly UntypedMiddleware[];
}

/** A message on a host: its handlers, and what binding needs to know of its request. */
export class HostOperation {
  single: ScopedHandler<unknown> | undefined;
  batch: (ScopedHandler<unknown[]> & { readonly atomic: boolean }) | undefined;
  /** What its last response took of the heap, if that was large. */
  lastResponseBytes = 0;
  /** The schema of the request, with references in place of its files. */
  readonly requestSchema: Schema;
  /** Whether the request has a `z.file()` at any depth. */
  readonly hasFiles: boolean;
  readonly returnsFile: boolean;
  readonly plan: Plan;
  /** The schema by which a document is read as the whole request. */
  readonly documentSchema: Schema;
  /** The field that is the whole body. */
  readonly bodyField: Field | undefined;
  /** The field that a body of rows fills. */
  readonly rowsField: Field | undefined;
  /** Whether its body may be a list of rows. */
  readonly expectsRows: boolean;
  /** The schema of an event, if the message is live. */
  readonly liveEvent: Schema | undefined;
  /** Whether reading the request runs functions of its schema, and so must not be repeated. */
  readonly runsOwnCode: boolean;
  /** What a caller's `Accept` holds when it means this message. */
  readonly token: string | undefined;
  /** The keys of a row, if this is a query: a GET whose response has a `rows` field. */
  readonly queriedKeys: readonly string[] | undefined;
  readonly #fields: readonly Field[];
  /** By the lower case of their names and their keys. */
  readonly #fieldsByName = new Map<string, Field>();

  /** Throws for a mistake in the message's definition. */
  constructor(
    readonly message: MessageInfo,
    readonly hasPredefinedRoutes: boolean,
  ) {
    this.plan = requestPlanOf(message);
    checkFileFields(message);
    this.requestSchema = withFileReferences(message.request);
    this.hasFiles = this.requestSchema !== message.request;
    this.returnsFile = !!message.response && isFileResponse(message.response);
    this.documentSchema = isVoid(this.plan) ? NOTHING_OR_EMPTY : this.requestSchema;
    this.runsOwnCode = runsOwnCode(this.plan);
    this.token = meantMessageIn(messageRange(message.name))?.token;
    this.queriedKeys = queriedKeysOf(message);
    this.#fields = namedFieldsOf(this.plan);
    for (const field of this.#fields.toReversed())
      this.#fieldsByName.set(field.name.toLowerCase(), field).set(field.key.toLowerCase(), field);
    this.bodyField = this.#fields.find(({ key }) => key === message.body);
    this.rowsField = this.plan.kind === "object" ? this.plan.rows : undefined;
    this.expectsRows = isRowList((this.bodyField ?? this.rowsField ?? this).plan);
    this.liveEvent = liveEventOf(message);
    if (message.body !== undefined && !this.bodyField) throw this.#noSuchField(`its body is "${message.body}"`);
    for (const route of message.routes) this.#checkVariables(route);
    const shape = (message.request as { shape?: Record<string, object> }).shape ?? {};
    const stray = Object.keys(shape).find((key) => key !== message.body && "streamedRow" in (shape[key] ?? {}));
    if (stray) throw new Error(`${message.name}: "${stray}" is a streamOf, so the message needs body: "${stray}"`);
  }

  /** Whether a parameter, which may have brackets or dots, can fill some part of the request. */
  takesParam(name: string): boolean {
    return mayHaveAnyKey(this.plan) || Boolean(this.field(name) ?? this.field(name.split(/[[.]/, 1)[0]!));
  }

  /** Whether it has a field of bytes, which a form's file can fill. */
  get hasBytesField(): boolean {
    return this.#fields.some(({ plan }) => plan.kind === "bytes");
  }

  /** The field that takes files, if there is just one. */
  get onlyFileField(): Field | undefined {
    const [first, second] = this.#fields.filter(({ name }) => filePlaceOf(this.plan, name));
    return second ? undefined : first;
  }

  /** The field of the request that a parameter names. */
  field(name: string): Field | undefined {
    return this.#fieldsByName.get(name.toLowerCase());
  }

  #checkVariables({ path, variables }: Route): void {
    for (const name of variables) {
      const field = this.field(name);
      if (!field && name !== "ignore") throw this.#noSuchField(`its route ${path} has the variable {${name}}`);
      if (field && field === this.bodyField) {
        throw new Error(`${this.message.name}: "${name}" cannot be both the body and a variable of ${path}`);
      }
    }
  }

  #noSuchField(claim: string): Error {
    const keys = this.#fields.map(({ key }) => key).join(", ") || "none";
    return new Error(`${this.message.name}: ${claim}, but its request has no such field (it has ${keys})`);
  }
}

/** Returns the plan of the request. Throws if the request or the response cannot have one. */
function requestPlanOf({ name, request, response }: MessageInfo): Plan {
  try {
    if (response) planOf(withFileReferences(response));
    return planOf(withFileReferences(request));
  } catch (error) {
    throw error instanceof TextError ? new Error(`${name}: ${error.message}`, { cause: error }) : error;
  }
}

function queriedKeysOf({ method, response }: MessageInfo): string[] | undefined {
  const rows = method === "GET" && response ? rowsField(withFileReferences(response))?.plan : undefined;
  return rows && isRowList(rows) ? namedFieldsOf(rows.item).map(({ key }) => key) : undefined;
}

function isEmpty(given: unknown): boolean {
  return given === null || given === "" || (given?.constructor === Object && Object.keys(given).length === 0);
}
