import { ENVELOPE_HEADER } from "@aerogram/contract";
import { fromParts, fromPlain, planOf, rowsField, type Schema, TextError } from "@aerogram/text";
import type { Exchange } from "../http/sender.js";
import { refusePage, unreadable } from "./response-errors.js";
import { type Dialect, mediaTypeOf } from "./format.js";

/** The value that a successful response holds. */
export async function readResponse(exchange: Exchange, asked: Dialect, schema: Schema | undefined): Promise<unknown> {
  const body = await exchange.bytes();
  const kind = schema && planOf(schema).kind;
  if (kind !== "string" && kind !== "bytes") refusePage(exchange, body);
  try {
    return schema && decode(exchange, asked.of(exchange), schema, body);
  } catch (error) {
    throw unreadable(exchange, error, body);
  }
}

/** The rows of a successful response, read as they arrive where the format allows it. */
export async function* readRows(exchange: Exchange, asked: Dialect, schema: Schema): AsyncGenerator<unknown> {
  const dialect = asked.of(exchange);
  const member = rowsField(schema);
  const list = member?.plan ?? planOf(schema);
  const holdsRowsAlone =
    (!member || dialect.tabular) && exchange.status !== 204 && mediaTypeOf(exchange) !== "text/html";
  if (!(holdsRowsAlone && "item" in list && dialect.format.readRows)) {
    const response = (await readResponse(exchange, dialect, schema)) as Record<string, unknown> | null | undefined;
    return yield* ((member ? response?.[member.key] : response) ?? []) as Iterable<unknown>;
  }
  try {
    yield* dialect.format.readRows(list.item.schema, exchange.chunks(), dialect.options);
  } catch (error) {
    throw error instanceof TextError ? unreadable(exchange, error) : error;
  }
}

/** What a response without a body stands for: nothing, or else null, if the schema allows either. */
export function emptyResponse(schema: Schema | undefined): unknown {
  if (!schema) return undefined;
  const { nullable, optional } = planOf(schema);
  return fromPlain(schema, nullable && !optional ? null : undefined);
}

function decode({ status, headers }: Exchange, dialect: Dialect, schema: Schema, body: Uint8Array): unknown {
  if (status === 204) return emptyResponse(schema);
  const plan = planOf(schema);
  const envelope = headers.get(ENVELOPE_HEADER);
  if (plan.kind === "bytes") return fromPlain(schema, body);
  // Servers send text as it is, whatever they label it. An empty envelope marks the rare string that needs JSON.
  if (plan.kind === "string" && !plan.converted && envelope !== "") {
    return fromPlain(schema, new TextDecoder("utf-8", { ignoreBOM: true }).decode(body));
  }

  const rows = dialect.tabular && rowsField(schema);
  if (rows) {
    const params = [new URLSearchParams(envelope ?? "")];
    const parts = { params, bodyMember: rows.key, body: (list: Schema) => dialect.codec(list).decode(body) };
    return fromParts(schema, parts, dialect.options);
  }
  // No rows at all make an empty text in a tabular format.
  if (!body.length && !(dialect.tabular && "item" in plan)) return emptyResponse(schema);
  return dialect.codec(schema).decode(body);
}
