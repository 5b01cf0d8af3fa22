// Apart from its siblings, whose imports would keep a page from loading less; see @aerogram/text/core.
import { clientJson } from "#codecs";
import { ServiceClient } from "./client.js";
import type { ClientOptions } from "./types/options.js";

/** Calls a service in JSON. */
export class JsonServiceClient extends ServiceClient {
  constructor(baseUrl: string | URL, options?: ClientOptions) {
    super(baseUrl, { ...options, format: clientJson });
  }
}
