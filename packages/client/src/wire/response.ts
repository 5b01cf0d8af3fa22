import { ENVELOPE_HEADER } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import { isSchemaException, planOf, readAsync, rowsField, TextError } from "@aerogram/text/core";
import { jsonLane, loadFromParts } from "#codecs";
import type { ReceivedResponse } from "../http/sender.js";
import { decodeCharset } from "./charset.js";
import { failToLoad } from "./load-failure.js";
import { rawBodyOf } from "./raw-body.js";
import { throwIfHtml, toInvalidResponseError } from "./response-errors.js";
import { type ConfiguredFormat, hasPlan, mediaTypeOf } from "./format.js";

/** The value that a successful response holds. */
export async function readResponse(
  received: ReceivedResponse,
  asked: ConfiguredFormat,
  schema: Schema | undefined,
): Promise<unknown> {
  if (!hasPlan(schema)) {
    const { downloadReader } = await import("./files.js").catch(failToLoad);
    return readOrThrowInvalid(received, await downloadReader(received, schema!));
  }
  const body = await received.bytes();
  if (!(schema && rawBodyOf(schema))) throwIfHtml(received, body);
  if (!schema) return undefined;
  const format = asked.forResponse(received);
  const readRowsAlone = format.rowsOnly && rowsField(schema) && (await rowsAloneReader(received, format, schema));
  const read = () =>
    readRowsAlone && received.status !== 204 ? readRowsAlone(body) : decodeResponse(received, format, schema, body);
  return readOrThrowInvalid(received, read, body);
}

async function readOrThrowInvalid(
  received: ReceivedResponse,
  read: () => unknown,
  body?: Uint8Array,
): Promise<unknown> {
  try {
    return await readAsync(read);
  } catch (error) {
    throw toInvalidResponseError(received, error, body);
  }
}

/** The rows of a successful response, read as they arrive where the format allows it. */
export async function* readResponseRows(
  received: ReceivedResponse,
  asked: ConfiguredFormat,
  schema: Schema,
): AsyncGenerator<unknown> {
  const format = asked.forResponse(received);
  const field = rowsField(schema);
  const list = field?.plan ?? planOf(schema);
  const holdsRowsAlone =
    (!field || format.rowsOnly) && received.status !== 204 && mediaTypeOf(received) !== "text/html";
  if (!(holdsRowsAlone && "item" in list && format.base.readRows)) {
    const response = (await readResponse(received, format, schema)) as Record<string, unknown> | null | undefined;
    return yield* ((field ? response?.[field.key] : response) ?? []) as Iterable<unknown>;
  }
  try {
    yield* format.base.readRows(list.item.schema, received.chunks(), format.options);
  } catch (error) {
    throw error instanceof TextError || isSchemaException(error) ? toInvalidResponseError(received, error) : error;
  }
}

/** What a response without a body stands for: nothing, or else null, if the schema allows either. */
export function emptyResponse(schema: Schema | undefined): unknown {
  if (!schema) return undefined;
  const { nullable, optional } = planOf(schema);
  return jsonLane().fromPlain(schema, nullable && !optional ? null : undefined);
}

/** For a body that holds only the rows of a response. The fields beside them are in a header. */
async function rowsAloneReader({ headers }: ReceivedResponse, format: ConfiguredFormat, schema: Schema) {
  const fromParts = await loadFromParts();
  const params = [new URLSearchParams(headers.get(ENVELOPE_HEADER) ?? "")];
  const bodyMember = rowsField(schema)?.key;
  return (body: Uint8Array): unknown =>
    fromParts(schema, { params, bodyMember, body: (list) => format.codec(list).decode(body) }, format.options);
}

function decodeResponse(
  { status, headers }: ReceivedResponse,
  format: ConfiguredFormat,
  schema: Schema,
  body: Uint8Array,
): unknown {
  if (status === 204) return emptyResponse(schema);
  const plan = planOf(schema);
  const raw = rawBodyOf(schema);
  const envelope = headers.get(ENVELOPE_HEADER);
  // Servers send text and bytes as they are, whatever they label them. An empty envelope marks JSON, such as null.
  if (raw === "bytes" && envelope !== "") return jsonLane().fromPlain(schema, body);
  if (raw === "string" && !plan.converted && envelope !== "") {
    return jsonLane().fromPlain(schema, decodeCharset(body, format.options.encoding));
  }

  // A format of rows writes an empty list as an empty text.
  if (!body.length && !(format.rowsOnly && "item" in plan)) return emptyResponse(schema);
  return format.codec(schema).decode(body);
}
