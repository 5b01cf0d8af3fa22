// Topics on a real Redis: the shared suite, outages and restarts, and two hosts behind nginx.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { JsonServiceClient } from "@aerogram/client";
import { topic } from "@aerogram/live";
import { describe, expect, onTestFinished, test } from "vitest";
import { listen } from "../support/serve.js";
import { follow, range, serve, Tick, until, Watch } from "./support.js";
import { topicSuite } from "./topic.suite.js";

function openTwice(schema, options, redis = process.env.TEST_REDIS_URL) {
  expect(redis, "Run this under .ci/with-services").toBeTruthy();
  const name = randomUUID();
  const topics = [1, 2].map(() => topic(name, schema, { ...options, redis }));
  onTestFinished(() => Promise.all(topics.map((each) => each.close())));
  return topics;
}

async function serveTopic(ticks) {
  const kit = await serve();
  kit.host.handle(Watch, (_, ctx) => ticks.subscribe(ctx));
  return kit;
}

async function freePort() {
  const { port, close } = await listen();
  close();
  return port;
}

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "aerogram-live-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a program until the test ends, or until `kill`. */
function run(program, args) {
  // Debian keeps nginx off the PATH of ordinary users.
  const child = spawn(program, args, { env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` } });
  const exited = once(child, "close");
  const kill = (signal = "SIGKILL") => (child.kill(signal), exited);
  onTestFinished(() => kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return { child, kill, output: () => output };
}

topicSuite(openTwice);

describe("with a Redis of its own", () => {
  /** It saves a snapshot when it is ended with SIGTERM, and not when it is killed. */
  async function setUp(options = {}) {
    const [port, folder] = [await freePort(), scratchFolder()];
    const redis = {
      start: async () => {
        const args = ["--bind", "127.0.0.1", "--port", String(port), "--dir", folder, "--save", "3600 1"];
        Object.assign(redis, run("redis-server", args));
        await until(() => expect(redis.output()).toMatch(/Ready to accept/));
      },
    };
    await redis.start();
    const [here, there] = openTwice(Tick, options, `redis://127.0.0.1:${port}`);
    const kit = await serveTopic(here);
    const seen = follow(kit.client);
    await seen.opened();
    const publish = async (n) => {
      await there.publish({ n });
      await until(() => expect(seen.numbers()).toContain(n));
    };
    await publish(1);
    return { ...kit, redis, there, seen, publish };
  }

  test("subscribers stay through a restart that keeps the data, and new ones wait for it", async () => {
    const { redis, there, seen, client, publish } = await setUp();
    await redis.kill("SIGTERM");
    await expect(there.publish({ n: -1 })).rejects.toMatchObject({ status: 503, errorCode: "TopicUnavailable" });
    const late = follow(client);
    await until(() => expect(late.losses[0]).toMatchObject({ errorCode: "TopicUnavailable" }));
    await redis.start();
    await publish(2);
    await until(() => there.publish({ n: 3 }).then(() => expect(late.numbers()).toContain(3)));
    expect([seen.numbers().slice(0, 3), seen.losses, seen.error]).toEqual([[1, 2, 3], [], undefined]);
  });

  test("a Redis that stops answering is noticed, and nothing is lost", async () => {
    const { redis, there, seen, publish } = await setUp({ timeoutMs: 2000 });
    redis.child.kill("SIGSTOP");
    const failure = await there.publish({ n: 2 }).catch((error) => error);
    expect(failure.cause.message).toMatch(/did not answer within 2000 ms/);
    redis.child.kill("SIGCONT");
    await publish(3);
    // Redis may have run the command that timed out.
    expect([
      [1, 3],
      [1, 2, 3],
    ]).toContainEqual(seen.numbers());
  });

  test.each(["nothing", "an old snapshot"])("a restart from %s is told, and the topic goes on", async (from) => {
    const { redis, there, seen, client, publish } = await setUp();
    if (from !== "nothing") await redis.kill("SIGTERM").then(redis.start);
    await publish(2);
    await redis.kill().then(redis.start);
    await seen.ended();
    expect(seen.error.errorCode).toBe("EventsMissed");
    const again = follow(client);
    await again.opened();
    await there.publish({ n: 3 });
    await until(() => expect(again.numbers()).toEqual([3]));
  });
});

test("behind nginx as it comes, events are not held back, and a subscriber moves on from a host that stops", async () => {
  const topics = openTwice(Tick, {});
  const hosts = await Promise.all(topics.map(serveTopic));
  const [port, folder] = [await freePort(), scratchFolder()];
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`);
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; events {}
     http {
       access_log off; gzip on; ${temporary.join(" ")}
       upstream hosts { ${hosts.map(({ url }) => `server ${new URL(url).host};`).join(" ")} }
       server { listen 127.0.0.1:${port}; location / { proxy_pass http://hosts; } }
     }`,
  );
  run("nginx", ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]);
  const client = new JsonServiceClient(`http://127.0.0.1:${port}`);
  const seen = [follow(client), follow(client)];
  await Promise.all(seen.map((each) => each.opened()));

  for (const n of range(1, 20)) {
    if (n === 10) await once(hosts[0].server.close(), "close");
    await topics[n % 2].publish({ n });
    await until(() => expect(seen.map((each) => each.numbers())).toEqual([range(1, n), range(1, n)]));
  }
  expect(seen.map(({ opens }) => opens).sort((a, b) => a - b)).toEqual([1, 2]);
});
