import { sql } from "kysely";
import { expect, test } from "vitest";
import { freshPostgres } from "../../sql/test/databases.js";
import { ledgerSuite } from "./ledger.suite.js";
import { Order } from "./shop.js";
import { clientOf, codeOf, newCluster, newGate, post } from "./support.js";

ledgerSuite(freshPostgres);

test("a key whose transaction is open on another host gets a 409", async () => {
  const { start } = await newCluster(freshPostgres);
  const gate = newGate();
  const [one, two] = [await start({ after: gate.wait }), await start()];
  const first = post(one, "Order[]", [{ name: "a" }]);
  await gate.reached;
  const repeat = await post(two, "Order[]", [{ name: "a" }]);
  gate.open();
  expect([await codeOf(repeat), (await first).status]).toEqual(["409 IdempotencyKeyInUse", 200]);
  expect(two.logged).toEqual([]);
});

test.each(["a", "b"])("a batch whose connection the database ends at %s is sent again whole", async (cutAt) => {
  const { start } = await newCluster(freshPostgres);
  let cuts = 1;
  const shop = await start({
    after: (name, { trx }) =>
      name === cutAt && cuts-- && sql`select pg_terminate_backend(pg_backend_pid())`.execute(trx),
  });
  const client = clientOf([shop], { idempotencyKey: true });
  const outcomes = await client.sendAllSettled("abc".split("").map((name) => Order({ name })));
  expect(outcomes.map(({ value }) => value?.name)).toEqual("abc".split(""));
  expect([client.writes.length, await shop.names()]).toEqual([2, "abc".split("")]);
});
