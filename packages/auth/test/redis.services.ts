import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { createInterface } from "node:readline";
import { createClient } from "@redis/client";
import { expect, onTestFinished, test } from "vitest";
import { redisSessions } from "../src/index.js";
import { relayTo } from "./relay.js";
import { sessionsSuite } from "./stores.suite.js";
import { setUp } from "./support.js";

const url = process.env.TEST_REDIS_URL;
if (!url) throw new Error("Set TEST_REDIS_URL, or run: .ci/with-services npm run test:services");

function open(at = url, prefix = `test:${randomUUID()}:`) {
  const store = redisSessions(at, { prefix });
  onTestFinished(() => store.stop());
  return store;
}

sessionsSuite(open);

test("every key has the prefix and an expiry, and none gives a secret away", async () => {
  const prefix = `test:${randomUUID()}:`;
  const person = (await setUp({ sessions: open(url, prefix) })).visitor();
  const { refreshToken } = (await person.signIn()).json;
  const redis = await createClient({ url }).connect();
  onTestFinished(() => redis.destroy());
  const keys = await redis.keys(`${prefix}*`);
  expect(keys).toHaveLength(4);
  for (const key of keys) expect(await redis.pTTL(key)).toBeGreaterThan(0);
  const everything = JSON.stringify([keys, await redis.mGet(keys)]);
  for (const secret of [person.cookie.slice("ss-id=".length), refreshToken]) expect(everything).not.toContain(secret);
});

test.each(["down", "silent"])("while Redis is %s the answer is 503, from the start or later on", async (state) => {
  const relay = await relayTo(url);
  const person = (await setUp({ sessions: open(relay.url) })).visitor();
  relay.become(state);
  expect((await person.signIn()).status).toBe(503);
  relay.become("up");
  expect((await person.signIn()).status).toBe(200);

  relay.become(state);
  expect(await Promise.all([person.status(), person.status(), person.status()])).toEqual([503, 503, 503]);
  expect([await person.status(), (await person.get("/open")).status]).toEqual([503, 200]);
  relay.become("up");
  expect(await person.status()).toBe(200);
});

async function startRedis() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const server = spawn("redis-server", ["--bind", "127.0.0.1", "--port", port, "--save", ""], { cwd: tmpdir() });
  onTestFinished(() => void server.kill());
  for await (const line of createInterface(server.stdout)) if (line.includes("Ready to accept")) break;
  return `redis://127.0.0.1:${port}`;
}

test("after a failover, writes that meet the old primary go on to the new one", async () => {
  const [old, promoted] = [await startRedis(), await startRedis()];
  const relay = await relayTo(old);
  const store = open(relay.url, "");
  await store.set("before", "1", 60_000);

  const admin = await createClient({ url: old }).connect();
  await admin.sendCommand(["REPLICAOF", "127.0.0.1", new URL(promoted).port]);
  admin.destroy();
  relay.pointTo(promoted);

  const count = () => store.increment("count", 1, 60_000);
  await Promise.all([store.set("after", "2", 60_000), count(), count(), store.delete("before")]);
  const direct = open(promoted, "");
  expect([await direct.get("after"), await direct.get("count")]).toEqual(["2", "2"]);
});
