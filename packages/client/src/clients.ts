import { csv, jsonl, jsv, readCsv, readJsonl, writeCsv, writeJsonl } from "@aerogram/text";
import { ServiceClient } from "./client.js";
import type { ClientOptions } from "./types/options.js";
import { streamingJson, withRows } from "./wire/format.js";

/** Calls a service in JSON. */
export class JsonServiceClient extends ServiceClient {
  constructor(baseUrl: string | URL, options?: ClientOptions) {
    super(baseUrl, { ...options, format: streamingJson });
  }
}

/** Calls a service in CSV, the smallest and fastest format for batches and lists. */
export class CsvServiceClient extends ServiceClient {
  constructor(baseUrl: string | URL, options?: ClientOptions) {
    super(baseUrl, { ...options, format: withRows(csv, readCsv, writeCsv) });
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
    super(baseUrl, { ...options, format: withRows(jsonl, readJsonl, writeJsonl) });
  }
}
