import { ServiceError } from "@aerogram/contract";
import {
  type BadRow,
  fromPlain,
  listOf,
  planOf,
  readAsync,
  type Schema,
  TextError,
  type TextIssue,
} from "@aerogram/text";
import * as z from "zod/mini";
import type { CallContext } from "../call/call-context.js";
import { malformedRequest, rawResponseError } from "../call/errors.js";
import type { BoundFormat } from "../registry/bound-format.js";
import { isBuiltIn } from "../registry/built-in.js";
import type { HostOperation } from "../registry/operation.js";
import { isPromise } from "../types/awaitable.js";
import { splitBody } from "./body-parts.js";
import type { RequestDocument } from "./document.js";
import { asRequestError, invalidRequest, validationError } from "./invalid.js";
import { withListAsStream } from "./streamed.js";

/** The items of a batch. Where one was refused, or its schema threw, its request is `undefined`. */
export interface BatchItems {
  readonly requests: unknown[];
  readonly refusals: [index: number, error: unknown][];
}

const FIELD_ERROR_BUDGET = 10_000;
const ANY_LIST = z.array(z.unknown());

export async function readBatch(operation: HostOperation, ctx: CallContext): Promise<BatchItems> {
  const { message } = operation;
  if (operation.returnsFile) throw rawResponseError(new Blob(), "a batch");
  const { batchItems } = ctx.exchange.host.limits;
  const parts = splitBody(ctx, await ctx.exchange.body.whole(), true);
  const { document } = isPromise(parts) ? await parts : parts;
  if (!document) throw malformedRequest(`A batch of ${message.name} needs a body that lists the requests`);
  const list = listOf(operation.documentSchema);
  document.assertExact(planOf(list));
  const waiting = document.makeRoom(planOf(list));
  if (waiting) await waiting;
  try {
    const format = document.format.variant("batch", { limits: { rows: batchItems } });
    const decode = !ctx.batch?.settle
      ? decodeUntilError
      : operation.runsOwnCode
        ? decodeEachItem
        : decodeOptimistically;
    const { requests, refusals } = await decode(list, document, format);
    // A custom format may not know the limit.
    if (requests.length > batchItems) throw batchTooLarge(batchItems);
    if (!message.streamedRow) return { requests, refusals };
    return { requests: requests.map((request) => request && withListAsStream(message, request)), refusals };
  } catch (error) {
    throw error instanceof TextError && error.code === "TooManyRows"
      ? batchTooLarge(batchItems)
      : asRequestError(error);
  }
}

async function decodeUntilError(list: Schema, document: RequestDocument, format: BoundFormat): Promise<BatchItems> {
  try {
    return { requests: (await readAsync(() => document.decode(list, format))) as unknown[], refusals: [] };
  } catch (error) {
    const index = invalidItemIndex(error);
    if (index === undefined) throw error;
    return { requests: [], refusals: [[index, itemError((error as TextError).issues, index)]] };
  }
}

/** Most batches are all valid, so only one that is not pays for a codec of its own and a second reading. */
async function decodeOptimistically(list: Schema, document: RequestDocument, format: BoundFormat): Promise<BatchItems> {
  try {
    return { requests: (await readAsync(() => document.decode(list, format))) as unknown[], refusals: [] };
  } catch (error) {
    if (invalidItemIndex(error) === undefined && !(error instanceof TextError && error.code === "Syntax")) throw error;
    return decodeEachItem(list, document, format);
  }
}

/** Reads the list once, bad items or not, so that no refinement or transform runs twice. */
async function decodeEachItem(list: Schema, document: RequestDocument, format: BoundFormat): Promise<BatchItems> {
  const refusals: BatchItems["refusals"] = [];
  let fieldErrors = 0;
  const onBadRow = ({ index, error }: BadRow) => {
    // Past the budget an item reports its first error alone, so that a small body cannot call up a huge response.
    const issues = fieldErrors < FIELD_ERROR_BUDGET ? error.issues : error.issues.slice(0, 1);
    fieldErrors += issues.length;
    // From then on, the reader stops at an item's first error too.
    if (fieldErrors >= FIELD_ERROR_BUDGET) tolerant.options.limits!.issues = 1;
    refusals.push([index, error.code === "Invalid" ? itemError(issues, index) : invalidRequest(error)]);
  };
  const tolerant = format.with({ onBadRow, onRowException: (error, index) => void refusals.push([index, error]) });
  let valid: unknown[];
  try {
    valid = (await readAsync(() => document.decode(list, tolerant))) as unknown[];
  } catch (error) {
    if (invalidItemIndex(error) === undefined || isBuiltIn(format.type)) throw error;
    // A custom format that takes no notice of `onBadRow` can still return the items as plain data.
    refusals.length = 0;
    const items = await readAsync(() => document.decode(ANY_LIST, format));
    valid = (await readAsync(() => fromPlain(list, items, tolerant.options))) as unknown[];
  }
  if (!refusals.length) return { requests: valid, refusals };
  const refused = new Set(refusals.map(([index]) => index));
  let next = 0;
  const requests = Array.from({ length: valid.length + refused.size }, (_, index) =>
    refused.has(index) ? undefined : valid[next++],
  );
  return { requests, refusals };
}

/** Returns nothing if the error is in the document as a whole, such as a missing column. */
function invalidItemIndex(error: unknown): number | undefined {
  const step = error instanceof TextError && error.code === "Invalid" ? error.issues[0]?.path[0] : undefined;
  return typeof step === "number" ? step : undefined;
}

/** The error that an item would have had alone. */
function itemError(issues: readonly TextIssue[], index: number): ServiceError {
  const own = issues.filter(({ path }) => path[0] === index);
  return validationError(own.map((issue) => ({ ...issue, path: issue.path.slice(1) })));
}

function batchTooLarge(limit: number): ServiceError {
  return new ServiceError(413, `The batch has more than the ${limit} items that limits.batchItems allows`, {
    errorCode: "BatchTooLarge",
  });
}
