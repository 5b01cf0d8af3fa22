// @aerogram/client/query, with keys that the mini client's codec writes, so that a page does without the full writer.
import { miniCodec } from "@aerogram/text/core";
import type * as Query from "./query.js";
import { buildInfiniteQueryOptions } from "./query/infinite.js";
import { keyOf, type ToKeyData } from "./query/key.js";
import { buildLiveQueryOptions } from "./query/live.js";
import { buildQueryOptions } from "./query/options.js";

export { mutationOptions } from "./query/options.js";

const toData: ToKeyData = (schema, request) => miniCodec(schema).write(request);

/** The key of one request, or the prefix of the keys of all requests to a message. */
export const queryKey = /* @__PURE__ */ keyOf.bind(undefined, toData) as typeof Query.queryKey;

/** The key and the function with which TanStack Query fetches a request. */
export const queryOptions = /* @__PURE__ */ buildQueryOptions.bind(undefined, toData) as typeof Query.queryOptions;

/** The options with which TanStack Query fetches a list page by page. */
export const infiniteQueryOptions = /* @__PURE__ */ buildInfiniteQueryOptions.bind(
  undefined,
  toData,
) as typeof Query.infiniteQueryOptions;

/** A query that a live message keeps up to date. Pass a function that loads the full client, which subscribes. */
export const liveQueryOptions = /* @__PURE__ */ buildLiveQueryOptions.bind(
  undefined,
  toData,
) as typeof Query.liveQueryOptions;
