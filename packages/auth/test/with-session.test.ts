import { JsonServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { withSession } from "../src/index.js";
import { ORIGIN, PASSWORD, setUp } from "./support.js";

const Who = message("Who", { response: z.string() });
const asAnn = { headers: { authorization: `Basic ${btoa(`ann:${PASSWORD}`)}` } };

test("a handler behind withSession has the session, and never runs without one", async () => {
  const sessionData = z.object({ shop: z.string() });
  const { host } = await setUp({ sessionData, onAuthenticated: () => ({ shop: "North" }) });
  const handler = vi.fn((_, { session }) => `${session.user.userName} in ${session.data.shop}`);
  host.with(withSession(sessionData)).handle(Who, handler);
  const client = new JsonServiceClient(ORIGIN, { fetch: host.fetch });

  await expect(client.send(Who())).rejects.toMatchObject({ status: 401 });
  await expect(client.sendAll([Who(), Who()])).rejects.toMatchObject({ status: 401 });
  expect(handler).not.toHaveBeenCalled();
  expect(await client.send(Who(), asAnn)).toBe("ann in North");
  expect(await client.sendAll([Who(), Who()], asAnn)).toEqual(["ann in North", "ann in North"]);
});
