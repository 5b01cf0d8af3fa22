import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** Stands before one of the tests' servers, and can become "down" or "silent" without disturbing that server. */
export async function relayTo(url) {
  let target = new URL(url);
  const sockets = new Set();
  let state = "up";
  const server = createServer((near) => {
    if (state === "down") return near.destroy();
    const far = connect(Number(target.port), target.hostname);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on("data", (chunk) => state === "up" && to.write(chunk));
      from.on("error", () => {}).on("close", () => to.destroy());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  function become(next) {
    state = next;
    if (next === "down") for (const socket of sockets) socket.destroy();
  }
  onTestFinished(() => {
    become("down");
    server.close();
  });
  /** New connections go elsewhere, as after a change in DNS. */
  const pointTo = (next) => void (target = new URL(next));
  return { become, pointTo, url: Object.assign(new URL(url), { host: `127.0.0.1:${server.address().port}` }).href };
}
