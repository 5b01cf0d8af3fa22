// An import of 100,000 rows with generated keys into the catalog, while answers are lost and processes are killed.
import { text } from "node:stream/consumers";
import { openDatabase } from "@aerogram/sql";
import { sql } from "kysely";
import { expect } from "vitest";
import { EDITOR, startCatalog } from "../../apps/catalog/test/running.js";
import { workspace } from "../../packages/cli/test/command.js";
import { startProxy } from "../support/proxy.js";

const ROWS = 100_000;

/** `disasters` are further things that happen, each when the POST with its number comes to the proxy. */
export async function importThroughKills(context, { databaseUrl, hostCount, disasters = {} }) {
  const start = () => startCatalog({ DATABASE_URL: databaseUrl, EDITOR_PASSWORD: EDITOR.password });
  const hosts = await Promise.all(Array.from({ length: hostCount }, start));
  const folder = workspace(context, {
    "sales.csv": `sku,quantity\n${Array.from({ length: ROWS }, (_, row) => `TL-100,${row + 1}\n`).join("")}`,
  });
  let sender, restarted;
  const planned = {
    ...disasters,
    // The host has committed, and dies before its answer has passed the proxy.
    async 20(request) {
      await request.forward();
      const index = hosts.findIndex(({ url }) => url === request.host);
      hosts[index].child.kill("SIGKILL");
      await hosts[index].exited;
      request.answer(502);
      restarted = start().then((host) => (hosts[index] = host));
    },
    async 50(request) {
      await restarted;
      await request.forward();
      sender.child.kill("SIGKILL");
      await sender.closed;
    },
  };
  const happened = [];
  let lostAnswers = 0;
  const proxy = await startProxy(
    () => hosts.map(({ url }) => url),
    async (request) => {
      const { number } = request;
      if (planned[number]) return planned[number](request).then(() => happened.push(number));
      if (number % 7 !== 1) return;
      await request.forward();
      if (++lostAnswers % 3) request.drop();
      else request.answer(504);
    },
  );
  context.onTestFinished(proxy.close);

  async function send() {
    // On a busy machine, a host can take longer than the default wait to start from its sources.
    const flags = ["--user", `${EDITOR.userName}:${EDITOR.password}`, "--wait", "120"];
    sender = folder.start("send", "./sales.csv", proxy.url, "CreateSale", ...flags);
    const [err, [code, signal]] = await Promise.all([text(sender.child.stderr), sender.closed]);
    return { exit: signal ?? code, err };
  }
  expect(await send()).toMatchObject({ exit: "SIGKILL" });
  expect(await send()).toEqual({ exit: 0, err: expect.stringMatching(/resuming[^]*\n100,000 rows accepted\n$/) });
  expect(await send()).toEqual({ exit: 0, err: expect.stringContaining("sent already") });

  expect(happened).toEqual(Object.keys(planned).map(Number));
  expect(lostAnswers).toBeGreaterThan(10);
  expect(folder.read("sales.rejected.csv")).toBeUndefined();
  const db = openDatabase(databaseUrl);
  const counts = sql`select count(*) as total, count(distinct quantity) as different, max(quantity) as last from sales`;
  const { rows } = await counts.execute(db).finally(() => db.destroy());
  expect(Object.values(rows[0]).map(Number)).toEqual([ROWS, ROWS, ROWS]);
}
