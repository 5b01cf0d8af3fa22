import { expect, test } from "vitest";
import { JsonServiceClient } from "../src/index.js";
import { failureOf, reply, stub, Write } from "./stub.js";

test.each([1, 3])("a batch of 2 that gets %i responses fails, since none can be matched to its call", async (count) => {
  const { url } = await stub((res) => reply(res, Array(count).fill({ n: 0 })));
  const error = await failureOf(new JsonServiceClient(url).sendAll([Write({ n: 1 }), Write({ n: 2 })]));
  expect(error.message).toContain(`${count} responses to 2 requests`);
});

test("a batch without responses fails if the server ran another number of calls", async () => {
  const { url } = await stub((res) => res.writeHead(200, { "x-autobatch-completed": "1" }).end());
  const sending = new JsonServiceClient(url).sendAllOneWay([Write({ n: 1 }), Write({ n: 2 })]);
  await expect(sending).rejects.toThrow("1 of 2 calls ran");
});
