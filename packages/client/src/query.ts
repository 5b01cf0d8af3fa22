// Options for TanStack Query, in any of its frameworks. Only its types are imported.
export { infiniteQueryOptions, type MessageInfiniteQueryOptions } from "./query/infinite.js";
export { queryKey } from "./query/key.js";
export { liveQueryOptions, type MessageLiveQueryOptions } from "./query/live.js";
export {
  type MessageMutationOptions,
  type MessageQueryOptions,
  mutationOptions,
  queryOptions,
} from "./query/options.js";
