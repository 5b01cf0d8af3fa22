// A load generator on bare sockets. It costs far less than any server, which is therefore never left waiting.
import { connect, type Socket } from "node:net";

const CONNECTIONS = 32;
const SILENCE_MS = 30_000;

/** The POST that is sent again and again, to a port on loopback. `body` is JSON. */
export interface LoadRequest {
  port: number;
  path: string;
  body: string;
}

/** Its connections stay open from one sample to the next, and each has one request in flight at a time. */
export class LoadGenerator {
  readonly #request: Buffer;
  readonly #sockets: Socket[];
  #unsent = 0;
  #unanswered = 0;
  /** Settles the promise that `send` last returned. */
  #sending?: { resolve: () => void; reject: (error: Error) => void };

  constructor({ port, path, body }: LoadRequest) {
    const head = [
      `POST ${path} HTTP/1.1`,
      `Host: 127.0.0.1:${port}`,
      "Accept: application/json",
      "Content-Type: application/json",
      `Content-Length: ${Buffer.byteLength(body)}`,
    ];
    this.#request = Buffer.from(`${head.join("\r\n")}\r\n\r\n${body}`);
    this.#sockets = Array.from({ length: CONNECTIONS }, () => this.#connect(port));
  }

  /** Sends `count` requests, and rejects unless every response is a 200. */
  send(count: number): Promise<void> {
    this.#unsent = this.#unanswered = count;
    return new Promise((resolve, reject) => {
      this.#sending = { resolve, reject };
      if (this.#sockets.some((socket) => socket.destroyed)) reject(new Error("The server closed a connection"));
      for (const socket of this.#sockets) this.#sendNext(socket);
    });
  }

  close(): void {
    for (const socket of this.#sockets) socket.destroy();
  }

  #connect(port: number): Socket {
    const socket = connect({ port, host: "127.0.0.1", noDelay: true, timeout: SILENCE_MS });
    let received = "";
    socket.on("error", (error) => this.#sending?.reject(error));
    socket.on("timeout", () => this.#sending?.reject(new Error("The server fell silent")));
    socket.on("close", () => this.#sending?.reject(new Error("The server closed a connection")));
    return socket.on("data", (chunk) => {
      received += chunk.toString("latin1");
      if (!isCompleteResponse(received)) return;
      if (!received.startsWith("HTTP/1.1 200")) return socket.destroy(new Error(`The server answered:\n${received}`));
      received = "";
      if (--this.#unanswered === 0) this.#sending?.resolve();
      else this.#sendNext(socket);
    });
  }

  #sendNext(socket: Socket): void {
    if (this.#unsent-- > 0) socket.write(this.#request);
  }
}

function isCompleteResponse(response: string): boolean {
  const headEnd = response.indexOf("\r\n\r\n");
  if (headEnd < 0) return false;
  const length = /\ncontent-length: (\d+)/i.exec(response)?.[1];
  return length ? response.length >= headEnd + 4 + Number(length) : response.endsWith("\r\n0\r\n\r\n");
}
