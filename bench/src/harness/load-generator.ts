// A load generator on bare sockets. It costs far less than any server, which is therefore never left waiting.
import { connect } from "node:net";

const CONNECTIONS = 32;
const SILENCE_MS = 30_000;

/** Connections to a port on loopback, which stay open from one sample to the next and post one JSON body. */
export class Load {
  #request;
  #sockets;
  #left = 0;
  #unanswered = 0;
  #run;

  constructor({ port, path, body }) {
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

  /** Fails unless every answer is a 200. */
  send(count) {
    this.#left = this.#unanswered = count;
    return new Promise((resolve, reject) => {
      this.#run = { resolve, reject };
      if (this.#sockets.some((socket) => socket.destroyed)) reject(new Error("The server closed a connection"));
      for (const socket of this.#sockets) this.#sendNext(socket);
    });
  }

  close() {
    for (const socket of this.#sockets) socket.destroy();
  }

  #connect(port) {
    const socket = connect({ port, host: "127.0.0.1", noDelay: true, timeout: SILENCE_MS });
    let received = "";
    socket.on("error", (error) => this.#run?.reject(error));
    socket.on("timeout", () => this.#run?.reject(new Error("The server fell silent")));
    socket.on("close", () => this.#run?.reject(new Error("The server closed a connection")));
    return socket.on("data", (chunk) => {
      received += chunk.toString("latin1");
      if (!isWhole(received)) return;
      if (!received.startsWith("HTTP/1.1 200")) return socket.destroy(new Error(`The server answered:\n${received}`));
      received = "";
      if (--this.#unanswered === 0) this.#run.resolve();
      else this.#sendNext(socket);
    });
  }

  #sendNext(socket) {
    if (this.#left-- > 0) socket.write(this.#request);
  }
}

function isWhole(response) {
  const headEnd = response.indexOf("\r\n\r\n");
  if (headEnd < 0) return false;
  const length = /\ncontent-length: (\d+)/i.exec(response)?.[1];
  return length ? response.length >= headEnd + 4 + Number(length) : response.endsWith("\r\n0\r\n\r\n");
}
