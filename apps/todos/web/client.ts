import { createClient } from "@aerogram/client/mini";
import { recordExchange } from "./traffic.js";

/** The mini client, which is all that the first load needs. Calls that are made together leave as one request. */
export const client = createClient("/", {
  autoBatch: true,
  async fetch(request) {
    const response = await fetch(request);
    recordExchange(response, request);
    return response;
  },
});

/** Live messages, uploads and imports need the full client, whose code comes when it is first asked for. */
export const loadFullClient = async () => (await import("./full-client.js")).fullClient;
