import { type IncomingMessage, request, type ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { listen } from "./serve.js";

export interface ProxiedRequest {
  /** Counts the POSTs, from 1. It is 0 for any other request. */
  readonly number: number;
  /** Whose turn it is. */
  readonly host: string;
  /** Passes the request on, and resolves once the whole answer is here. Without a host, that is a 502. */
  forward(): Promise<void>;
  /** Gives the host's answer, or one of the proxy's own. */
  answer(status?: number, headers?: Record<string, string>): void;
  drop(): void;
}

/** A proxy that takes turns among its hosts. Where `meddle` does not answer or drop a request, the host answers it. */
export function startProxy(hosts: () => readonly string[], meddle: (request: ProxiedRequest) => unknown) {
  let [posts, turn] = [0, 0];

  async function serve(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
    const { method, url, headers } = incoming;
    const body = await buffer(incoming);
    let [reply, forwarding, isOver] = [
      { status: 502, headers: {}, body: Buffer.from("Bad Gateway") },
      undefined,
      false,
    ];
    const host = hosts()[turn++ % hosts().length];
    const forward = async () => {
      const response = await new Promise<IncomingMessage>((resolve, reject) =>
        request(`${host}${url}`, { method, headers, agent: false }, resolve).on("error", reject).end(body),
      );
      reply = { status: response.statusCode, headers: response.headers, body: await buffer(response) };
    };
    const proxied: ProxiedRequest = {
      host,
      number: method === "POST" ? ++posts : 0,
      forward: () => (forwarding ??= forward().catch(() => {})),
      answer(status, own = {}) {
        if (isOver) return;
        isOver = true;
        if (status) outgoing.writeHead(status, { "content-type": "text/plain", ...own }).end("No answer from upstream");
        else outgoing.writeHead(reply.status, reply.headers).end(reply.body);
      },
      drop() {
        isOver = true;
        outgoing.destroy();
      },
    };
    await meddle(proxied);
    if (!isOver) await proxied.forward().then(() => proxied.answer());
  }

  // A caller may leave before its body has come.
  return listen((incoming, outgoing) => void serve(incoming, outgoing).catch(() => outgoing.destroy()));
}
