import { checkPositiveInteger } from "../common/check-option.js";
import type { SessionStore } from "./types.js";

/** Options of `redisSessions`. */
export interface RedisOptions {
  /** Starts every key. Applications that share a Redis need one each. Default `aerogram:`. */
  prefix?: string | undefined;
  /** How long Redis may take to answer, connecting included. Default 2,000. */
  timeoutMs?: number | undefined;
}

const INCREMENT = `
  local count = redis.call("INCRBY", KEYS[1], ARGV[1])
  if count < 0 then count = redis.call("INCRBY", KEYS[1], -count) end
  if redis.call("PTTL", KEYS[1]) < 0 then redis.call("PEXPIRE", KEYS[1], ARGV[2]) end
  return { count, redis.call("PTTL", KEYS[1]) }`;

/** Keeps sessions and rate limits in Redis. It connects on first use, and again after the connection is lost. */
export function redisSessions(
  url: string,
  { prefix = "aerogram:", timeoutMs = 2000 }: RedisOptions = {},
): SessionStore {
  // The URL is not quoted, since it may hold a password.
  if (!/^rediss?:\/\//i.test(url) || !URL.canParse(url)) throw new TypeError("A Redis URL is redis:// or rediss://");
  const redis = new RedisConnection(url, checkPositiveInteger("timeoutMs", timeoutMs));

  return {
    get: async (key) => (await redis.send<string | null>("GET", prefix + key)) ?? undefined,
    set: (key, value, ttlMs) => redis.send("SET", prefix + key, value, "PX", ttlMs),
    delete: (key) => redis.send("DEL", prefix + key),
    async increment(key, by, ttlMs) {
      const [count, left] = await redis.send<[number, number]>("EVAL", INCREMENT, 1, prefix + key, by, ttlMs);
      return { count, ttlMs: left };
    },
    stop: async () => redis.disconnect(),
  };
}

interface RedisClient {
  readonly isOpen: boolean;
  sendCommand(command: string[]): Promise<unknown>;
  /** Waits for the commands that have been sent. */
  close(): Promise<void>;
  destroy(): void;
}

interface OpenConnection {
  readonly client: RedisClient;
  readonly ready: Promise<unknown>;
}

/** What a primary answers, without running the command, once a failover has made it a replica. */
const DEMOTED = /\b(READONLY|MASTERDOWN)\b/;

/** One connection, on which a command fails at once where the client's own reconnecting would queue it. */
class RedisConnection {
  readonly #url: string;
  readonly #timeoutMs: number;
  #connection: OpenConnection | undefined;
  #library: Promise<typeof import("@redis/client")> | undefined;

  constructor(url: string, timeoutMs: number) {
    this.#url = url;
    this.#timeoutMs = timeoutMs;
  }

  async send<Reply>(...command: (string | number)[]): Promise<Reply> {
    const connection = await this.#connect();
    try {
      return await this.#sendOn(connection, command);
    } catch (error) {
      if (!DEMOTED.test(String(error))) throw error;
      // The URL leads to the new primary, but only for a new connection.
      this.#retire(connection);
      return this.#sendOn(await this.#connect(), command);
    }
  }

  disconnect(): void {
    if (this.#connection?.client.isOpen) this.#connection.client.destroy();
  }

  async #sendOn<Reply>({ client, ready }: OpenConnection, command: (string | number)[]): Promise<Reply> {
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        reject(new Error(`Redis did not answer within ${this.#timeoutMs} ms`));
        // A silent connection may be a dead one, and the next call should not wait behind this one.
        if (client.isOpen) client.destroy();
      }, this.#timeoutMs);
    });
    try {
      return (await Promise.race([ready.then(() => client.sendCommand(command.map(String))), timeout])) as Reply;
    } finally {
      clearTimeout(timer);
    }
  }

  #retire({ client }: OpenConnection): void {
    if (client.isOpen) client.close().catch(() => {});
  }

  async #connect(): Promise<OpenConnection> {
    const { createClient } = await (this.#library ??= import("@redis/client"));
    if (this.#connection?.client.isOpen) return this.#connection;
    const client = createClient({ url: this.#url, socket: { reconnectStrategy: false } });
    // Without a listener, a lost connection ends the process. The commands that needed it fail by themselves.
    client.on("error", () => {});
    return (this.#connection = { client, ready: client.connect() });
  }
}
