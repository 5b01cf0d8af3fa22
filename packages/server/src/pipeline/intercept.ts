// Lets plugins surround a whole HTTP request to a message, from its unread body to its written response.
import type { CallContext } from "../call/call-context.js";
import { runErrorFilters } from "../call/error-filters.js";
import { MULTIPART } from "../read/format.js";
import { isUpload, receiveUpload } from "../read/upload.js";
import { describeUpload } from "../read/upload-parts.js";
import type { HostOperation } from "../registry/operation.js";
import type { MessageContext } from "../types/context.js";
import type { BodyWatcher, Interception, WrittenResponse } from "../types/interceptor.js";
import type { Payload } from "../types/payload.js";
import { writeError } from "../write/error.js";

type WrittenHeaders = WrittenResponse["headers"];

/** Runs `answer` inside the host's interceptors, of which the first is outermost. */
export function answerIntercepted(
  operation: HostOperation,
  ctx: CallContext,
  answer: () => Promise<Payload>,
  from = 0,
): Promise<Payload> {
  const interceptor = ctx.exchange.host.interceptors[from];
  if (!interceptor) return answer();
  const rest = () => answerIntercepted(operation, ctx, answer, from + 1);
  const pending = interceptor(ctx as MessageContext, new InterceptedRequest(operation, ctx, rest));
  return pending ? pending.then((response) => applyResponse(response, ctx)) : rest();
}

class InterceptedRequest implements Interception {
  constructor(
    private readonly operation: HostOperation,
    private readonly ctx: CallContext,
    private readonly answer: () => Promise<Payload>,
  ) {}

  get handlers(): readonly object[] {
    const { single, batch } = this.operation;
    const slot = this.ctx.batch ? (batch ?? single) : (single ?? batch);
    return slot ? [...slot.middleware, slot.handler] : [];
  }

  get streamsBody(): boolean {
    const { body, contentType } = this.ctx.exchange;
    return (
      !!this.operation.message.streamedRow && !this.ctx.batch && body.unread && contentType.mediaType !== MULTIPART
    );
  }

  async readBody(watcher: BodyWatcher): Promise<void> {
    const { exchange } = this.ctx;
    const { body, request } = exchange;
    if (this.streamsBody) {
      for await (const chunk of body.stream()) watcher(chunk);
    } else if (isUpload(this.operation, exchange)) {
      watcher(await describeUpload(await receiveUpload(this.operation, exchange)));
    } else {
      const whole = await body.whole();
      watcher(whole instanceof Uint8Array ? whole : Buffer.from(JSON.stringify(whole)));
      if (body.parsedData) for (const { bytes } of (await request.parsedFiles?.()) ?? []) watcher(bytes);
    }
    watcher(undefined);
  }

  async respond({ signal, watcher }: Parameters<Interception["respond"]>[0] = {}): Promise<WrittenResponse> {
    const { ctx } = this;
    const { exchange } = ctx;
    if (signal) exchange.ownSignal = signal;
    if (watcher) exchange.body.watchers.push(watcher);
    const { values } = exchange.responseHeaders;
    const before = { ...values };
    for (const [name, value] of Object.entries(before)) if (Array.isArray(value)) before[name] = [...value];
    const { status } = ctx;
    const body = await this.answer().catch(async (error) => writeError(await runErrorFilters(error, ctx), ctx));
    const headers = addedHeaders(before, values);
    const response = {
      status: ctx.status ?? 200,
      statusText: exchange.statusText,
      headers,
      body,
      handled: exchange.handled,
    };
    // The interceptor may send another response, or throw.
    ctx.status = status;
    for (const name in headers) delete values[name];
    for (const name in headers) if (before[name] !== undefined) values[name] = before[name];
    return response;
  }
}

function addedHeaders(before: WrittenHeaders, after: WrittenHeaders): WrittenHeaders {
  const added: Record<string, string | string[]> = {};
  for (const [name, value] of Object.entries(after)) {
    if (Array.isArray(value)) added[name] = value.slice(before[name]?.length);
    else if (value !== before[name]) added[name] = value;
  }
  return added;
}

function applyResponse({ status, statusText, headers, body, handled }: WrittenResponse, ctx: CallContext): Payload {
  ctx.status = status;
  ctx.exchange.handled = handled;
  ctx.exchange.statusText = statusText;
  for (const [name, values] of Object.entries(headers)) for (const value of [values].flat()) ctx.setHeader(name, value);
  return body;
}
