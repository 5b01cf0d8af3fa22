import { ServiceError } from "@aerogram/contract";

interface ConnectedClient {
  readonly isOpen: boolean;
  sendCommand(command: string[]): Promise<unknown>;
  destroy(): void;
}

let library: Promise<typeof import("@redis/client")> | undefined;

/** A connection that is made when a command needs it. No command is sent twice, so no event is stored twice. */
export class RedisSocket {
  readonly #url: string;
  readonly #timeoutMs: number;
  #open: { readonly client: ConnectedClient; readonly ready: Promise<unknown> } | undefined;
  #closings = 0;

  constructor(url: string, timeoutMs: number) {
    this.#url = url;
    this.#timeoutMs = timeoutMs;
  }

  /** Commands reach Redis in the order of the calls. `blockMs` is how long this one may wait there. */
  async send<Reply>(command: (string | number)[], blockMs = 0): Promise<Reply> {
    const closings = this.#closings;
    const { createClient } = await (library ??= import("@redis/client"));
    if (closings !== this.#closings) throw topicUnavailable(new Error("The connection to Redis was closed"));
    if (!this.#open?.client.isOpen) {
      const client = createClient({ url: this.#url, RESP: 2, socket: { reconnectStrategy: false } });
      // Without a listener, a lost connection ends the process. The commands that needed it fail by themselves.
      client.on("error", () => {});
      // While a command waits, its timer keeps the process alive.
      client.unref();
      this.#open = { client, ready: client.connect() };
    }
    const { client, ready } = this.#open;
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise<never>((_, reject) => {
      const expire = () => reject(new Error(`Redis did not answer within ${this.#timeoutMs} ms`));
      timer = setTimeout(expire, this.#timeoutMs + blockMs);
    });
    try {
      return (await Promise.race([ready.then(() => client.sendCommand(command.map(String))), timeout])) as Reply;
    } catch (cause) {
      // It may be dead, or lead to what a failover has made a replica.
      if (client.isOpen) client.destroy();
      throw topicUnavailable(cause);
    } finally {
      clearTimeout(timer);
    }
  }

  close(): void {
    this.#closings++;
    if (this.#open?.client.isOpen) this.#open.client.destroy();
  }
}

function topicUnavailable(cause: unknown): ServiceError {
  return new ServiceError(503, "The topic's events cannot be reached", { errorCode: "TopicUnavailable", cause });
}
