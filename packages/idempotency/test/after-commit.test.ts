import { ServiceError } from "@aerogram/contract";
import { describe, expect, test } from "vitest";
import { freshSqlite } from "../../sql/test/databases.js";
import { afterLedgerCommit } from "../src/index.js";
import { Order, Rows } from "./shop.js";
import { clientOf, newCluster } from "./support.js";

/** Each task notes its name if another host can see that row by then. */
async function shopWithTasks(then = async () => {}) {
  const { start } = await newCluster(freshSqlite);
  const other = await start();
  const told = [];
  const tell = (name, ctx) =>
    afterLedgerCommit(ctx, async () => {
      if (name === "unheard") throw new Error("The topic is down");
      told.push((await other.names()).includes(name) ? name : `${name}, too early`);
    });
  const shop = await start({ after: (name, ctx) => tell(name, ctx).then(() => then(name, ctx)) });
  shop.host.filter(Rows.create, "response", ({ name }, ctx) => tell(name, ctx));
  return { ...shop, told };
}

describe.each([true, false])("afterLedgerCommit, with idempotencyKey: %s", (idempotencyKey) => {
  test.each([Order, Rows.create])("the tasks of $name run once its rows have been committed", async (Write) => {
    const shop = await shopWithTasks();
    const client = clientOf([shop], { idempotencyKey });
    await client.send(Write({ name: "a" }));
    await client.sendAll([Write({ name: "b" }), Write({ name: "c" })]);
    expect(shop.told).toEqual(["a", "b", "c"]);
  });

  test("an item that is undone loses its tasks, and those of the calls that it made", async () => {
    const shop = await shopWithTasks(async (name, ctx) => {
      await ctx.call(Rows.create({ name: `of ${name}` }));
      if (name === "b") throw new ServiceError(409, "No");
    });
    await clientOf([shop], { idempotencyKey }).sendAllSettled(["a", "b", "c"].map((name) => Order({ name })));
    expect(new Set(shop.told)).toEqual(new Set(["a", "c", "of a", "of c"]));
  });

  test("a task that fails is logged, and costs neither the call nor the later tasks", async () => {
    const shop = await shopWithTasks();
    await clientOf([shop], { idempotencyKey }).sendAll([Order({ name: "unheard" }), Order({ name: "a" })]);
    expect(shop.told).toEqual(["a"]);
    expect(shop.logged).toEqual([[expect.stringContaining("Order has committed"), new Error("The topic is down")]]);
  });
});

test("a repeat runs no task", async () => {
  const shop = await shopWithTasks();
  const send = () => clientOf([shop]).send(Order({ name: "a" }), { idempotencyKey: "key" });
  await send().then(send);
  expect(shop.told).toEqual(["a"]);
});
