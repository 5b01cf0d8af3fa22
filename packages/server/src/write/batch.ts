import {
  BATCH_COMPLETED_HEADER,
  BATCH_MODE_HEADER,
  type BatchOutcome,
  batchOutcomes,
  type ServiceError,
} from "@aerogram/contract";
import { listOf, type Schema, TextError, TimeSlice, toPlain } from "@aerogram/text";
import * as z from "zod/mini";
import type { CallContext } from "../call/call-context.js";
import { withBatchIndex } from "../call/errors.js";
import { toPublicError } from "../call/public-error.js";
import { meantMessageIn } from "../registry/meant-message.js";
import type { Awaitable } from "../types/awaitable.js";
import type { Payload } from "../types/payload.js";
import { writeError } from "./error.js";
import { spellsNull } from "./null.js";
import { writeNothing } from "./result.js";
import { avoidBinaryFormat, writeValue } from "./value.js";

const NULLS = z.array(z.null());

/**
 * Writes a bare list if every item succeeded. Otherwise: the first error or, if the batch settles, a 207 of outcomes.
 */
export function writeBatchResponse(
  results: unknown[],
  failures: Map<number, ServiceError>,
  ctx: CallContext,
): Awaitable<Payload> {
  if (ctx.batch?.settle) return writeSettled(results, failures, ctx);
  const [first] = failures;
  if (first) return writeError(withBatchIndex(first[1], first[0]), ctx);
  const { response } = ctx.message!;
  if (!response || ctx.exchange.route.oneWay || !results.includes(undefined) || !spellsNull(response))
    return writeList(results, ctx);
  // A list has only null for an absent response. Our own clients can read outcomes, which have both.
  if (meantMessageIn(ctx.header("accept"))) return writeOutcomes(results, failures, ctx);
  return writeList(
    results.map((result) => result ?? null),
    ctx,
  );
}

async function writeSettled(
  results: unknown[],
  failures: Map<number, ServiceError>,
  ctx: CallContext,
): Promise<Payload> {
  const { response } = ctx.message!;
  let payload: Payload;
  try {
    payload = await (failures.size ? writeOutcomes(results, failures, ctx) : writeList(results, ctx));
  } catch (error) {
    if (!response || !(error instanceof TextError)) throw error;
    // One handler's result does not fit the schema. The other items have run, and their callers must hear so.
    const slice = new TimeSlice();
    for (const [index, result] of results.entries()) {
      if (slice.isOver) await slice.next();
      const mismatch = result === undefined || result === null ? undefined : schemaErrorOf(response, result);
      if (mismatch) failures.set(index, toPublicError(mismatch, ctx));
    }
    ctx.setHeader(BATCH_COMPLETED_HEADER, String(results.length - failures.size));
    payload = await writeOutcomes(results, failures, ctx);
  }
  ctx.setHeader(BATCH_MODE_HEADER, "settle");
  return payload;
}

function writeList(results: unknown[], ctx: CallContext) {
  const { response } = ctx.message!;
  if (response && !ctx.exchange.route.oneWay) return writeValue(listOf(response), results, ctx);
  // ServiceStack's JavaScript client expects a list even so.
  if (ctx.format === ctx.exchange.host.formats.fallback.name) return writeValue(NULLS, results.fill(null), ctx);
  ctx.status ??= 200;
  return writeNothing(ctx);
}

function writeOutcomes(results: unknown[], failures: Map<number, ServiceError>, ctx: CallContext) {
  const message = ctx.message!;
  const keepsNull = message.response && spellsNull(message.response);
  const outcomes = results.map((response, index): BatchOutcome => {
    const error = failures.get(index);
    if (error) return { status: error.status, responseStatus: error.responseStatus, headers: error.responseHeaders };
    return response === undefined || (response === null && !keepsNull) ? { status: 204 } : { status: 200, response };
  });
  ctx.status = 207;
  avoidBinaryFormat(ctx);
  return writeValue(batchOutcomes(message), outcomes, ctx);
}

function schemaErrorOf(schema: Schema, result: unknown): unknown {
  try {
    toPlain(schema, result);
    return undefined;
  } catch (error) {
    return error;
  }
}
