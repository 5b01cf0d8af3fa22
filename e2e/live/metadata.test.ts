import { metadata } from "@aerogram/metadata";
import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { load } from "../metadata/support.js";
import { collect, serve, Watch } from "./support.js";

async function described() {
  const kit = await serve({ plugins: [metadata()] });
  kit.host.handle(Watch, async function* () {
    yield { n: 1 };
  });
  return kit;
}

test("OpenAPI has the events, Last-Event-ID and no batch", async () => {
  const document = await (await (await described()).host.fetch("/openapi.json")).json();
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const { parameters, responses } = document.paths["/ticks"].get;
  expect(parameters.map(({ name }) => name)).toEqual(["key", "Last-Event-ID"]);
  expect(responses[200].content).toEqual({
    "text/event-stream": { schema: { $ref: "#/components/schemas/WatchEvent" } },
  });
  expect(Object.keys(document.components.schemas.WatchEvent.properties)).toEqual(["n", "text"]);
  expect(Object.keys(document.paths).filter((path) => path.includes("[]"))).toEqual([]);
});

test("a generated message can be subscribed to", async () => {
  const { host, client } = await described();
  const generated = await load({ "messages.ts": await (await host.fetch("/types/zod")).text() });
  expect(await collect(client.subscribe(generated.Watch()))).toEqual([{ n: 1 }]);
});
