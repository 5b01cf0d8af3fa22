import { JsonServiceClient } from "@aerogram/client";
import { liveQueryOptions } from "@aerogram/client/query";
import { eventsOf, message } from "@aerogram/contract";
import { topic } from "@aerogram/live";
import { AppHost } from "@aerogram/server";
import { skipToken, useQuery, useSuspenseQuery } from "@tanstack/react-query";
import * as z from "zod";

const Order = z.object({ id: z.int(), placed: z.date() });
const Watch = message("Watch", { request: z.object({ shop: z.string() }), response: eventsOf(Order) });
const List = message("List", { response: z.array(Order) });
const orders = topic("orders", Order);
const client = new JsonServiceClient("/");
const host = new AppHost();
const call = Watch({ shop: "north" });

host.with((_, next) => next({ shop: "north" })).handle(Watch, (_, ctx) => orders.subscribe(ctx, { key: ctx.shop }));
host.handle(Watch, async function* () {
  yield { id: 1, placed: new Date() };
});
// @ts-expect-error An event has to fit.
host.handle(Watch, (_, ctx) => topic("ids", z.int()).subscribe(ctx));
// @ts-expect-error A list is no stream of events.
host.handle(Watch, () => [{ id: 1, placed: new Date() }]);
// @ts-expect-error
await orders.publish({ id: "1", placed: new Date() });

for await (const { placed } of client.subscribe(call)) placed satisfies Date;
for await (const { placed } of await host.call(call)) placed satisfies Date;
// @ts-expect-error Only a live message has events.
client.subscribe(List());

useQuery(liveQueryOptions(client, call)).data?.placed satisfies Date | undefined;
useQuery(liveQueryOptions(client, Math.random() ? call : skipToken)).data?.id satisfies number | undefined;
useSuspenseQuery(
  liveQueryOptions(client, call, { load: () => client.send(List()), reduce: (all, order) => [...all, order] }),
).data[0]?.placed satisfies Date | undefined;
// @ts-expect-error `reduce` returns what `load` does.
liveQueryOptions(client, call, { load: () => client.send(List()), reduce: (_, order) => order });
