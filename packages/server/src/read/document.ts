import { ServiceError } from "@aerogram/contract";
import { fromPlain, type Plan, type Schema, TextError } from "@aerogram/text";
import type { Exchange } from "../call/exchange.js";
import type { BoundFormat } from "../registry/bound-format.js";
import { isBuiltIn } from "../registry/built-in.js";
import { fromCustomFormatError } from "./invalid.js";
import { assertParsedExactly } from "./parsed-json.js";
import { firstCharacter, opensObject } from "./sniff.js";

/** A document in some format: its bytes, or the plain data that other middleware has made of them. */
export class RequestDocument {
  constructor(
    readonly format: BoundFormat,
    readonly source: Uint8Array | object,
  ) {}

  /** Whether it is an object in JSON or JSV, rather than a list. */
  get isObject(): boolean {
    const { source } = this;
    return source instanceof Uint8Array ? opensObject(source, this.format.type) : !Array.isArray(source);
  }

  get isList(): boolean {
    const { source, format } = this;
    return source instanceof Uint8Array ? !format.type.binary && firstCharacter(source) === "[" : Array.isArray(source);
  }

  /** Throws if other middleware has parsed it, and may have changed what the plan reads. */
  assertExact(plan: Plan, exchange: Exchange): void {
    if (!(this.source instanceof Uint8Array)) assertParsedExactly(this.source, plan, exchange);
  }

  decode(schema: Schema, format = this.format): unknown {
    const { source } = this;
    if (!(source instanceof Uint8Array)) return fromPlain(schema, source, format.options);
    const codec = codecForReading(format, schema);
    try {
      return codec.decode(source);
    } catch (error) {
      throw isBuiltIn(format.type) ? error : fromCustomFormatError(error, format.type.name);
    }
  }
}

function codecForReading(format: BoundFormat, schema: Schema) {
  try {
    return format.codec(schema);
  } catch (error) {
    if (!(error instanceof TextError) || error.code !== "Unsupported") throw error;
    throw new ServiceError(415, `This request cannot be sent as ${format.type.name}: ${error.message}`, {
      errorCode: "UnsupportedMediaType",
    });
  }
}
