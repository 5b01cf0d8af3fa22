import type { IncomingHttpHeaders } from "node:http";
import type { HostRequest, UploadedFile } from "@aerogram/server";
import type { Request, Response } from "express";
import { parsedBodyOf, parsedFilesOf, parserNameOf } from "./parsers.js";

/** Express's request as a host sees it. Reading from `req` is slow once Express has changed its prototype, so little is. */
export class ExpressRequest implements HostRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly basePath: string;
  readonly bodyState: HostRequest["bodyState"];
  readonly native: Request;
  readonly takesPooledBytes = true;
  /** Whether some of the body has yet to be read. */
  hasUnreadBody: boolean;
  readonly #res: Response;
  #signal: AbortSignal | undefined;

  constructor(req: Request, res: Response) {
    const { url, headers } = req;
    this.method = req.method;
    // A request through a proxy may name the origin too.
    this.url = url.startsWith("/") ? url : url.replace(/^\w+:\/\/[^/?]*\/?/, "/");
    this.headers = headers;
    this.basePath = req.baseUrl;
    const length = headers["content-length"];
    const hasBody = length === undefined ? headers["transfer-encoding"] !== undefined : length !== "0";
    // `req.body` proves nothing: parsers set it, to {} or undefined, on requests that they skip.
    this.bodyState = !hasBody ? "none" : req.readableEnded ? "parsed" : "unread";
    this.hasUnreadBody = this.bodyState === "unread";
    this.native = req;
    this.#res = res;
  }

  get parsedBody(): unknown {
    return parsedBodyOf(this.native);
  }

  get parserName(): string {
    return parserNameOf(this.native);
  }

  parsedFiles(): Promise<UploadedFile[]> {
    return parsedFilesOf(this.native);
  }

  get clientAddress(): string | undefined {
    return this.native.ip;
  }

  /** Express 4 has no property for the host with its port. */
  get origin(): string {
    const req = this.native;
    const trusts = req.app.get("trust proxy fn") as (address: string | undefined, hop: number) => boolean;
    const forwarded = req.get("x-forwarded-host")?.split(",", 1)[0]?.trim();
    const host = forwarded && trusts(req.socket.remoteAddress, 0) ? forwarded : this.headers.host;
    const origin = `${req.protocol === "https" ? "https" : "http"}://${host}`;
    return host && URL.canParse(origin) ? new URL(origin).origin : "http://localhost";
  }

  get signal(): AbortSignal {
    if (this.#signal) return this.#signal;
    const res = this.#res;
    const controller = new AbortController();
    const abortIfUnfinished = () => res.writableFinished || controller.abort();
    if (res.destroyed) abortIfUnfinished();
    else res.once("close", abortIfUnfinished);
    return (this.#signal = controller.signal);
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    // Destroying the request would take the connection, and so the response, with it.
    yield* this.native.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>;
    this.hasUnreadBody = false;
  }

  bytes(maxBytes: number): Promise<Uint8Array | undefined> {
    const req = this.native;
    return new Promise((resolve, reject) => {
      if (req.destroyed) return reject(new Error("The connection was closed"));
      const chunks: Buffer[] = [];
      let total = 0;
      req.on("error", reject);
      req.on("data", (chunk: Buffer) => {
        if ((total += chunk.length) <= maxBytes) return void chunks.push(chunk);
        chunks.length = 0;
        resolve(undefined);
      });
      req.on("end", () => {
        this.hasUnreadBody = false;
        resolve(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks));
      });
    });
  }
}
