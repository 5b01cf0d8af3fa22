import type { Call } from "@aerogram/contract";
import type { ResponseTo } from "../call/results.js";
import type { CallOptions } from "../types/options.js";

/** What a query needs of a client. A `ServiceClient` and a mini client both have it. */
export interface Sender {
  send<Request extends Call>(request: Request, options?: CallOptions): Promise<ResponseTo<Request>>;
}

/** The options that a client's calls take. */
export type OptionsOf<Client extends Sender> = NonNullable<Parameters<Client["send"]>[1]>;
