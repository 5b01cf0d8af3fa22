import { JsonServiceClient } from "@aerogram/client";
import { queryKey } from "@aerogram/client/query";
import { MutationCache, QueryClient } from "@tanstack/react-query";
import { GetTodos } from "../src/messages.js";
import { recordExchange } from "./traffic.js";

/** Calls that are made together leave as one request. */
export const client = new JsonServiceClient("/", { autoBatch: { maxSize: 10_000 }, onResponse: recordExchange });

export const queryClient: QueryClient = new QueryClient({
  // A change counts as pending until the list shows it.
  mutationCache: new MutationCache({
    onSettled: () => queryClient.invalidateQueries({ queryKey: queryKey(GetTodos) }),
  }),
});
