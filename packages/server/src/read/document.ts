import { ServiceError } from "@aerogram/contract";
import { decodeInSlices, fromPlain, type Plan, type Schema, TextError } from "@aerogram/text";
import type { Exchange } from "../call/exchange.js";
import type { BoundFormat } from "../registry/bound-format.js";
import { isBuiltIn } from "../registry/built-in.js";
import { growthOf } from "../registry/heap-size.js";
import { SMALL_HEAP_BYTES } from "../registry/memory-budget.js";
import { fromCustomFormatError } from "./invalid.js";
import { assertParsedExactly } from "./parsed-json.js";
import { firstCharacter, opensObject } from "./sniff.js";

/** How much a binary format is taken to be compressed. */
const COMPRESSION = 20;

/** A document in some format: its bytes, or the plain data that other middleware has made of them. */
export class RequestDocument {
  constructor(
    readonly format: BoundFormat,
    readonly source: Uint8Array | object,
    readonly exchange: Exchange,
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
  assertExact(plan: Plan): void {
    if (!(this.source instanceof Uint8Array)) assertParsedExactly(this.source, plan, this.exchange);
  }

  /** Takes room for what it may become. Returns a promise if it has to wait for other requests to end. */
  makeRoom(plan: Plan): Promise<void> | undefined {
    const { source, exchange, format } = this;
    if (!(source instanceof Uint8Array)) return undefined;
    const bytes = source.length * growthOf(plan) * (format.type.binary ? COMPRESSION : 1);
    if (bytes <= SMALL_HEAP_BYTES) return undefined;
    return exchange.host.memory.holdShare(exchange, bytes);
  }

  /** A reading function, for `readAsync`. */
  decode(schema: Schema, format = this.format): unknown {
    const { source } = this;
    if (!(source instanceof Uint8Array)) return fromPlain(schema, source, format.options);
    const codec = codecForReading(format, schema);
    try {
      return decodeInSlices(codec, source, this.exchange);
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
