import { exactCsv, jsonl, jsv } from "@aerogram/text";
import { ServiceClient } from "./client.js";
import type { ClientOptions } from "./types/options.js";

/** Calls a service in CSV, the smallest and fastest format for batches and lists. */
export class CsvServiceClient extends ServiceClient {
  constructor(baseUrl: string | URL, options?: ClientOptions) {
    super(baseUrl, { ...options, format: exactCsv });
  }
}

/** Calls a service in JSV. */
export class JsvServiceClient extends ServiceClient {
  constructor(baseUrl: string | URL, options?: ClientOptions) {
    super(baseUrl, { ...options, format: jsv });
  }
}

/** Calls a service in JSON Lines. */
export class JsonlServiceClient extends ServiceClient {
  constructor(baseUrl: string | URL, options?: ClientOptions) {
    super(baseUrl, { ...options, format: jsonl });
  }
}
