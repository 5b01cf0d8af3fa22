import type { FieldError, ResponseStatus } from "./status.js";

/** What a `ServiceError` can say beyond its status and message. A `ResponseStatus` fits. */
export interface ServiceErrorOptions<Code extends string = string> {
  /** Defaults to the name of the status: `NotFound`, `Conflict`. */
  errorCode?: Code | undefined;
  errors?: readonly FieldError[] | undefined;
  /** The field at fault, such as `email` or `items[0].qty`, or several. In place of `errors`, each gets the message. */
  field?: string | readonly string[] | undefined;
  meta?: Readonly<Record<string, string>> | undefined;
  stackTrace?: string | undefined;
  /** Headers for a host to send with the error, such as `Retry-After`. */
  responseHeaders?: Readonly<Record<string, string>> | undefined;
  /** Stays in the process. A host logs it when the status is 500 or more. */
  cause?: unknown;
}

const BRAND = /* @__PURE__ */ Symbol.for("aerogram.ServiceError");

const STATUS_NAMES: Readonly<Record<number, string>> = {
  400: "BadRequest",
  401: "Unauthorized",
  403: "Forbidden",
  404: "NotFound",
  405: "MethodNotAllowed",
  409: "Conflict",
  410: "Gone",
  429: "TooManyRequests",
  500: "InternalServerError",
  502: "BadGateway",
  503: "ServiceUnavailable",
  504: "GatewayTimeout",
};

/** An error that is meant for the caller. Handlers throw it, and clients reject with it. */
export class ServiceError<Code extends string = string> extends Error {
  override name = "ServiceError";
  /** The HTTP status. */
  declare readonly status: number;
  declare readonly errorCode: Code;
  /** What is wrong with each field. */
  declare readonly errors: readonly FieldError[];
  declare readonly meta: Readonly<Record<string, string>> | undefined;
  /** The stack on the host, if that is in debug mode. */
  declare readonly stackTrace: string | undefined;
  /** Headers that a host sends with this error. */
  declare readonly responseHeaders: Readonly<Record<string, string>> | undefined;

  constructor(status: number, message: string, options: ServiceErrorOptions<Code> = {}) {
    super(message, "cause" in options ? { cause: options.cause } : undefined);
    this.status = status;
    this.errorCode = (options.errorCode || STATUS_NAMES[status] || String(status)) as Code;
    this.errors =
      options.errors ??
      [options.field ?? []].flat().map((fieldName) => ({ errorCode: this.errorCode, fieldName, message }));
    this.meta = options.meta;
    this.stackTrace = options.stackTrace;
    this.responseHeaders = options.responseHeaders;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** The error as it travels. */
  get responseStatus(): ResponseStatus {
    const { errorCode, message, stackTrace, errors, meta } = this;
    return { errorCode, message, ...(stackTrace && { stackTrace }), errors: [...errors], ...(meta && { meta }) };
  }

  /** Recognises errors from another installed copy of this package too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== ServiceError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}
